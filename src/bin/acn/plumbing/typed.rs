//! What the command line says beyond the values of its options.

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

#[derive(Default)]
pub struct Typed {
    /// For each input in the order typed, whether it came by `-e`. clap keeps the two kinds apart.
    pub inline_positions: Vec<bool>,
    /// The options that were given, and not merely left at their defaults.
    given: Vec<Given>,
}

struct Given {
    /// The name of its field.
    id: String,
    long: String,
}

impl Typed {
    pub fn of(acn: &Command, matches: &ArgMatches) -> Self {
        let Some((name, matches)) = matches.subcommand() else { return Self::default() };
        let arguments = acn.find_subcommand(name).into_iter().flat_map(Command::get_arguments);
        let mut given = Vec::new();
        let mut places = Vec::new();
        for argument in arguments {
            let id = argument.get_id().as_str();
            // To ask for an argument that the matches lack may panic.
            let is_known = matches.ids().any(|known| known == id);
            if !is_known || matches.value_source(id) != Some(ValueSource::CommandLine) {
                continue;
            }
            if let Some(long) = argument.get_long() {
                given.push(Given { id: id.to_owned(), long: long.to_owned() });
            }
            if id == "arguments" || id == "inline" {
                let indices = matches.indices_of(id).into_iter().flatten();
                places.extend(indices.map(|index| (index, id == "inline")));
            }
        }
        places.sort_unstable();
        Self {
            inline_positions: places.into_iter().map(|(_, is_inline)| is_inline).collect(),
            given,
        }
    }

    /// The long name of the option with this `id`, if it was given.
    pub fn given(&self, id: &str) -> Option<&str> {
        self.given.iter().find(|given| given.id == id).map(|given| given.long.as_str())
    }
}
