//! What is stored of a run. The same setup gives the same run in every release.

use serde::{Deserialize, Serialize};

use super::catalogue;
use super::config::{Config, Part};
use super::setting::Form;
use crate::diagram::words::shortened;

/// Any values may be stored here: [`ProtocolRun::of`](super::Run::of) checks them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    /// The protocol's slug.
    pub protocol: String,
    pub seed: u32,
    /// A server or coordinator included.
    pub processes: u32,
    pub fifo: bool,
    pub safeguard: bool,
    /// The receive rule's slug. Empty for the protocol's usual one.
    #[serde(default)]
    pub rule: String,
    /// By row. A process past the end has the protocol's usual step.
    #[serde(default)]
    pub steps: Vec<u32>,
    /// The protocol's own settings, as keys and values. An absent one has its usual value.
    #[serde(default)]
    pub settings: Vec<(String, String)>,
    /// What the user dragged: an event's key, and how long after its cause it is due.
    #[serde(default)]
    pub delays: Vec<(String, u32)>,
    /// The keys of the messages that the user dropped.
    #[serde(default)]
    pub drops: Vec<String>,
    /// By row: a wall clock's offset in ms and drift in ppm. A process past the end has the
    /// protocol's usual ones.
    #[serde(default, rename = "walls", skip_serializing_if = "Vec::is_empty")]
    pub wall_clocks: Vec<(i32, i32)>,
}

impl Setup {
    pub fn default_for(slug: &str) -> Option<Self> {
        let protocol = catalogue::with_slug(slug)?;
        let opening = protocol.opening.iter().map(|&(key, value)| (key.into(), value.into()));
        let opening: Vec<(String, String)> = opening.collect();
        let mut form = Form::new(protocol.processes as usize, &opening);
        (protocol.program)(&mut form);
        let settings = form.finish().ok()?;
        Some(Self {
            protocol: slug.into(),
            seed: protocol.seed,
            processes: protocol.processes,
            fifo: true,
            safeguard: true,
            rule: protocol.clocks.as_ref().map_or("", |clocks| clocks.rule.slug()).into(),
            steps: Vec::new(),
            settings: settings.into_iter().map(|setting| (setting.key, setting.value)).collect(),
            delays: Vec::new(),
            drops: Vec::new(),
            wall_clocks: Vec::new(),
        })
    }

    /// With one of [`ProtocolRun::settings`](super::Run::settings) or `seed` changed to what the user typed.
    pub fn with(&self, key: &str, value: &str) -> Result<Self, String> {
        let config = Config::of(self)?;
        let mut controls =
            config.controls().into_iter().chain([(Part::Seed, config.seed_control())]);
        let Some((part, control)) = controls.find(|control| control.1.key == key) else {
            return Err(format!("This protocol has no setting “{}”.", shortened(key, 30)));
        };
        let value = control.checked(value)?;
        let mut setup = self.clone();
        if value == control.value {
            return Ok(setup);
        }
        let number = || value.parse::<u32>().map_err(|error| error.to_string());
        match part {
            Part::Seed => setup = self.reseeded(number()?),
            Part::Processes(servers) => setup.processes = number()? + servers,
            Part::Rule => setup.rule = value,
            Part::Step(row) => {
                let rows = setup.steps.len()..=row;
                setup.steps.extend(rows.map(|row| config.protocol.usual_step(row)));
                setup.steps[row] = number()?;
            }
            Part::Offset(row) | Part::Drift(row) => {
                let rows = setup.wall_clocks.len()..=row;
                setup.wall_clocks.extend(rows.map(|row| config.protocol.usual_wall(row)));
                let (offset, drift) = &mut setup.wall_clocks[row];
                *if matches!(part, Part::Offset(_)) { offset } else { drift } =
                    value.parse().unwrap_or(0);
            }
            Part::Own => match setup.settings.iter_mut().find(|setting| setting.0 == key) {
                Some(setting) => setting.1 = value,
                None => setup.settings.push((key.into(), value)),
            },
        }
        Ok(setup)
    }

    /// With all delays drawn afresh, from another seed that is short enough to read out.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn shuffled(&self) -> Self {
        // A fixed stride that shares no factor with the range visits every seed before it repeats.
        self.reseeded((self.seed % 10_000 + 3_571) % 10_000)
    }

    /// Whether the user has dragged or dropped anything.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn is_disturbed(&self) -> bool {
        !self.delays.is_empty() || !self.drops.is_empty()
    }

    /// As the seed alone has it.
    pub fn undisturbed(&self) -> Self {
        Self { drops: Vec::new(), ..self.reseeded(self.seed) }
    }

    pub(super) fn reseeded(&self, seed: u32) -> Self {
        Self { seed, delays: Vec::new(), ..self.clone() }
    }
}
