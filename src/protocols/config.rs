//! A setup that has been checked: what every process knows before the run begins.

use super::cluster::AnyProgram;
use super::setting::Form;
use super::{Input, Protocol, Setting, Setup, catalogue};
use crate::diagram::words::{grouped, listed, shortened};
use crate::diagram::{Limit, ReceiveRule, WallClock};

pub const MAX_PROCESSES: usize = 8;
const MAX_OFFSET_MS: i64 = 10_000;
const MAX_DRIFT_PPM: i64 = 50_000;
const MAX_STEP: i64 = 1_000;
/// Of delays, of drops and of settings. More than any run has events.
pub const MAX_ENTRIES: usize = 2_000;
pub const MAX_DELAY: u32 = 100_000;

const NAMES: [&str; MAX_PROCESSES] =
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
    Offset(usize),
    Drift(usize),
    /// One of the protocol's own settings.
    Own,
}

pub struct Role {
    pub name: String,
    /// What its events' names start with.
    pub letter: char,
    pub step: u32,
    pub start: u64,
    pub wall: WallClock,
}

impl Config {
    pub fn of(setup: &Setup) -> Result<Self, String> {
        let Some(protocol) = catalogue::with_slug(&setup.protocol) else {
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
        listed(&rows.map(|row| self.name(row)).collect::<Vec<_>>(), MAX_PROCESSES)
    }

    pub fn controls(&self) -> Vec<(Part, Setting)> {
        let (count, most) = (self.count() as i64, MAX_PROCESSES as i64);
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
                let step = Setting::number(&key, &label, 1, MAX_STEP, role.step.into());
                controls.push((Part::Step(row), step.in_group("Steps")));
            }
        }
        if self.protocol.reads_wall_clocks() {
            for (row, role) in self.roles.iter().enumerate() {
                let mut add = |part, what: &str, most: i64, value: i32| {
                    let key = format!("{what}{}", row + 1);
                    let label = format!("{}’s {what}", role.name);
                    let setting = Setting::number(&key, &label, -most, most, value.into());
                    controls.push((part, setting.in_group(&format!("{} (ms, ppm)", role.name))));
                };
                add(Part::Offset(row), "offset", MAX_OFFSET_MS, role.wall.offset_ms);
                add(Part::Drift(row), "drift", MAX_DRIFT_PPM, role.wall.drift_ppm);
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
    let (what, most) = if !(2..=MAX_PROCESSES as u32).contains(&setup.processes) {
        ("The number of processes must be from 2 to", MAX_PROCESSES as u64)
    } else if setup.steps.len().max(setup.wall_clocks.len()) > MAX_PROCESSES {
        ("The number of steps, and of wall clocks, must be at most", MAX_PROCESSES as u64)
    } else if setup.steps.iter().any(|&step| !(1..=MAX_STEP).contains(&step.into())) {
        ("A clock’s step must be from 1 to", MAX_STEP as u64)
    } else if let Some(limit) = setup.wall_clocks.iter().find_map(past_limit) {
        return Err(limit);
    } else if entries > MAX_ENTRIES {
        ("The number of settings, of delays and of drops must each be at most", MAX_ENTRIES as u64)
    } else if setup.delays.iter().any(|delay| delay.1 > MAX_DELAY) {
        ("A delay must be at most", MAX_DELAY.into())
    } else {
        return Ok(());
    };
    Err(format!("{what} {} in a protocol run.", grouped(most)))
}

fn past_limit(&(offset_ms, drift_ppm): &(i32, i32)) -> Option<String> {
    let offset = Limit::WallOffset.check(offset_ms.unsigned_abs().into());
    let drift = Limit::WallDrift.check(drift_ppm.unsigned_abs().into());
    offset.and(drift).err().map(|error| error.to_string())
}

fn role(protocol: &Protocol, setup: &Setup, row: usize) -> Role {
    let given = setup.steps.get(row).filter(|_| protocol.clocks.is_some());
    let step = given.copied().unwrap_or(protocol.usual_step(row));
    let start = protocol.clocks.as_ref().and_then(|clocks| clocks.starts.get(row));
    let (offset_ms, drift_ppm) =
        setup.wall_clocks.get(row).copied().unwrap_or(protocol.usual_wall(row));
    let (name, letter) = match (&protocol.server, protocol.cast) {
        (_, Some(cast)) => cast(setup.processes as usize, row),
        (Some(server), _) if server.row == row => (server.name.into(), server.letter),
        (Some(server), _) => client(row - usize::from(row > server.row), server.numbered_clients),
        (None, _) => client(row, false),
    };
    let start = start.copied().unwrap_or(0);
    Role { name, letter, step, start, wall: WallClock { offset_ms, drift_ppm } }
}

/// Its name, and what its events' names start with.
pub(super) fn client(place: usize, is_numbered: bool) -> (String, char) {
    let name = if is_numbered { format!("Client{}", place + 1) } else { NAMES[place].into() };
    (name, char::from(b'a' + place as u8))
}
