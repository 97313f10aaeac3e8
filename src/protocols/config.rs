//! A setup that has been checked: what every process knows before the run begins.

use super::cluster::AnyProgram;
use super::setting::Form;
use super::{Input, Protocol, Setting, Setup};
use crate::diagram::words::{grouped, listed, shortened};
use crate::diagram::{ReceiveRule, WallClock};

pub const MOST_PROCESSES: usize = 8;
const MOST_STEP: i64 = 1_000;
/// Of delays, of drops and of settings. More than any run has events.
pub const MOST_ENTRIES: usize = 2_000;
pub const LONGEST_DELAY: u32 = 100_000;

const NAMES: [&str; MOST_PROCESSES] =
    ["Alice", "Bob", "Carol", "Dave", "Erin", "Frank", "Grace", "Heidi"];

pub struct Config {
    pub protocol: &'static Protocol,
    /// By row.
    pub roles: Vec<Role>,
    pub rule: ReceiveRule,
    pub safeguard: bool,
    pub program: Box<dyn AnyProgram>,
    seed: u32,
    settings: Vec<Setting>,
}

/// The part of a setup that a control sets.
#[derive(Clone, Copy)]
pub enum Part {
    Seed,
    /// The control leaves out this many, which are servers.
    Processes(u32),
    Rule,
    /// By row.
    Step(usize),
    /// One of the protocol's own settings.
    Own,
}

pub struct Role {
    pub name: String,
    /// What its events' names start with.
    pub letter: char,
    pub step: u32,
    pub wall: WallClock,
}

impl Config {
    pub fn of(setup: &Setup) -> Result<Self, String> {
        let Some(protocol) = Protocol::with_slug(&setup.protocol) else {
            return Err(format!("There is no protocol “{}”.", shortened(&setup.protocol, 30)));
        };
        check_sizes(setup)?;
        let count = setup.processes as usize;
        let mut form = Form::new(count, &setup.settings);
        let program = (protocol.program)(&mut form);
        let settings = form.finish()?;
        let rule = match &protocol.clocks {
            None => ReceiveRule::Standard,
            Some(clocks) if setup.rule.is_empty() => clocks.rule,
            Some(_) => ReceiveRule::from_slug(&setup.rule).ok_or_else(|| {
                format!("There is no receive rule “{}”.", shortened(&setup.rule, 30))
            })?,
        };
        let roles = (0..count).map(|row| role(protocol, setup, row)).collect();
        Ok(Self {
            protocol,
            roles,
            rule,
            safeguard: setup.safeguard,
            program,
            seed: setup.seed,
            settings,
        })
    }

    pub fn count(&self) -> usize {
        self.roles.len()
    }

    pub fn name(&self, row: usize) -> &str {
        &self.roles[row].name
    }

    /// The names in those rows, as a list in a sentence.
    pub fn names(&self, is_meant: &dyn Fn(usize) -> bool) -> String {
        let rows = (0..self.count()).filter(|&row| is_meant(row));
        listed(&rows.map(|row| self.name(row)).collect::<Vec<_>>(), MOST_PROCESSES)
    }

    pub fn controls(&self) -> Vec<(Part, Setting)> {
        let (count, most) = (self.count() as i64, MOST_PROCESSES as i64);
        let mut controls = vec![match self.protocol.server {
            Some(_) => {
                (Part::Processes(1), Setting::number("clients", "Clients", 1, most - 1, count - 1))
            }
            None => (Part::Processes(0), Setting::number("processes", "Processes", 2, most, count)),
        }];
        controls.extend(self.settings.iter().map(|setting| (Part::Own, setting.clone())));
        if self.protocol.clocks.is_some() {
            let rules =
                Input::Choice(ReceiveRule::ALL.map(|rule| (rule.slug(), rule.slug())).into());
            controls
                .push((Part::Rule, Setting::new("rule", "Receive rule", rules, self.rule.slug())));
            for (row, role) in self.roles.iter().enumerate() {
                let (key, label) = (format!("step{}", row + 1), format!("{}’s step", role.name));
                let step = Setting::number(&key, &label, 1, MOST_STEP, role.step.into());
                controls.push((Part::Step(row), step.in_group("Steps")));
            }
        }
        controls
    }

    pub fn seed_control(&self) -> Setting {
        Setting::number("seed", "Seed", 0, u32::MAX.into(), self.seed.into())
    }
}

fn check_sizes(setup: &Setup) -> Result<(), String> {
    let entries = setup.settings.len().max(setup.delays.len()).max(setup.drops.len());
    let (what, most) = if !(2..=MOST_PROCESSES as u32).contains(&setup.processes) {
        ("The number of processes must be from 2 to", MOST_PROCESSES as u64)
    } else if setup.steps.len().max(setup.wall_clocks.len()) > MOST_PROCESSES {
        ("The number of steps, and of wall clocks, must be at most", MOST_PROCESSES as u64)
    } else if setup.steps.iter().any(|&step| !(1..=MOST_STEP).contains(&step.into())) {
        ("A clock’s step must be from 1 to", MOST_STEP as u64)
    } else if entries > MOST_ENTRIES {
        ("The number of settings, of delays and of drops must each be at most", MOST_ENTRIES as u64)
    } else if setup.delays.iter().any(|delay| delay.1 > LONGEST_DELAY) {
        ("A delay must be at most", LONGEST_DELAY.into())
    } else {
        return Ok(());
    };
    Err(format!("{what} {} in a protocol run.", grouped(most)))
}

fn role(protocol: &Protocol, setup: &Setup, row: usize) -> Role {
    let given = setup.steps.get(row).filter(|_| protocol.clocks.is_some());
    let step = given.copied().unwrap_or(protocol.usual_step(row));
    let (offset_ms, drift_ppm) = setup.wall_clocks.get(row).copied().unwrap_or_default();
    let wall = WallClock { offset_ms, drift_ppm };
    let (place, numbered) = match &protocol.server {
        Some(server) if server.row == row => {
            return Role { name: server.name.into(), letter: server.letter, step, wall };
        }
        Some(server) => (row - usize::from(row > server.row), server.numbered_clients),
        None => (row, false),
    };
    let name = if numbered { format!("Client{}", place + 1) } else { NAMES[place].into() };
    Role { name, letter: char::from(b'a' + place as u8), step, wall }
}
