//! Turns the options that were given into settings, on top of earlier ones.

use std::ffi::OsString;
use std::time::Duration;

use clap::ArgMatches;
use clap::parser::ValueSource;
use real_core::drivers::{FitOption, FitOptions};
use real_dsl::Limits;

use super::arguments::{formulas, options_first};
use super::command::{LIMITS, SetLimit, settings_command};
use crate::answer::fit::{PowerList, Request};
use crate::answer::style::{Form, Length, Style};
use crate::session::Treatment;

/// The options that can also be changed at the prompt.
#[derive(Clone, Default)]
pub struct Settings {
    pub style: Style,
    pub treatment: Treatment,
    pub limits: Limits,
    pub timeout: Option<Duration>,
}

impl Settings {
    /// Reads a line of options typed at the prompt, and the formula after them, which may be empty.
    pub fn changed_by_line(&self, line: &str) -> Result<(Settings, String), clap::Error> {
        let command = settings_command().override_usage("OPTIONS [FORMULA]");
        let arguments = options_first(&command, line.split_whitespace().map(OsString::from));
        let matches = command.try_get_matches_from(arguments)?;
        Ok((self.changed_by(&matches), formulas(&matches).join(" ")))
    }

    pub(super) fn changed_by(&self, matches: &ArgMatches) -> Settings {
        let set = |limits, &(name, set, _): &(&str, SetLimit, &str)| {
            matches.get_one::<usize>(name).map_or(limits, |&count| set(limits, count as u64))
        };
        let rounding = matches.get_one("round").copied().unwrap_or(self.style.rounding);
        Settings {
            style: Style { form: form(matches, self.style.form), rounding },
            treatment: Treatment {
                fit: request(matches).or_else(|| self.treatment.fit.clone()),
                is_drawn: matches.get_flag("plot") || self.treatment.is_drawn,
            },
            limits: LIMITS.iter().fold(self.limits, set),
            timeout: matches.get_one("timeout").copied().or(self.timeout),
        }
    }
}

fn request(matches: &ArgMatches) -> Option<Request> {
    let terms = match matches.get_one("degree") {
        Some(&degree) => PowerList::UpTo(degree),
        None => PowerList::Listed(matches.get_one::<Vec<usize>>("powers")?.clone()),
    };
    let [plus, scale, within] = ["plus", "scale", "within"].map(|name| {
        Some(FitOption { name: format!("--{name}"), formula: matches.get_one(name).cloned()? })
    });
    let measure = matches.get_one("error").copied().unwrap_or_default();
    Some(Request { terms, measure, options: FitOptions { plus, scale, within } })
}

/// The form that the options ask for, with what they neither name nor rule out kept from `before`.
fn form(matches: &ArgMatches, before: Form) -> Form {
    let is_given = |name| matches.value_source(name) == Some(ValueSource::CommandLine);
    let (earlier_length, earlier_base) = match before {
        Form::Rounded(length) | Form::Enclosure(length) => (Some(length), length.base()),
        Form::Short { base } => (None, base),
        _ => (None, 10),
    };
    let base = matches.get_one("base").copied().unwrap_or(earlier_base);
    let length = match (matches.get_one("places"), matches.get_one("digits"), earlier_length) {
        (_, Some(&digits), _) => Some(Length::Digits(digits)),
        (Some(&places), ..) => Some(Length::Places { places, base }),
        (.., Some(Length::Places { places, .. })) => Some(Length::Places { places, base }),
        (.., digits) => digits.filter(|_| base == 10),
    };
    let is_enclosure =
        is_given("enclosure") || matches!(before, Form::Enclosure(_)) && !is_given("round");
    match (matches.get_one("to"), length, before) {
        (Some(&machine), ..) => machine,
        _ if is_given("fraction") => Form::Fraction,
        _ if is_enclosure => Form::Enclosure(length.unwrap_or(Length::usual(base))),
        (_, Some(length), _) => Form::Rounded(length),
        (.., Form::Fraction) if is_given("round") => Form::Short { base },
        _ if is_given("base") => Form::Short { base },
        _ => before,
    }
}
