//! Calls: checking their shape, and reading arguments and options of each kind.

use std::sync::Arc;

use dashu_int::IBig;

use super::builtins::{Builtin, builtins};
use super::failure::{Failure, Outcome, Place, fail, unknown};
use super::output::abridged;
use super::session::Interpreter;
use super::syntax::{Call, Expr, Form, Word};
use super::value::{Computed, Value};
use crate::algebra::{Polynomial, Ring};
use crate::budget::{Budget, address_space_limit};
use crate::engine::{OPTIONS, OptionSpec, Options};
use crate::ideal;

/// What other systems call things, and what to write here.
const ELSEWHERE: &[(&[&str], &str)] = &[
    (&["ideal", "Ideal"], "a list, as in [f, g]"),
    (&["basis", "std", "gb", "groebner_basis", "GroebnerBasis"], "groebner(I)"),
    (&["reduce", "nf"], "normal_form(f, I)"),
    (&["variety", "Variety"], "solve(I)"),
    (&["len", "size"], "length(LIST)"),
    (&["deg"], "degree(f)"),
    (&["dim"], "dimension(I)"),
    (&["lm"], "leading_monomial(f)"),
    (&["lt", "lead"], "leading_term(f)"),
    (&["lc"], "leading_coefficient(f)"),
    (&["subs", "subst"], "substitute(f, VARIABLES, VALUES)"),
];

impl Builtin {
    pub(super) fn check(&self, call: &Call) -> Outcome<()> {
        if !self.arity.contains(&call.arguments.len()) {
            let is_spread = call.arguments.len() > *self.arity.end() && self.usage.contains("(I");
            let hint = if is_spread { "; I is one list, as in [f, g]" } else { "" };
            return fail(format!("the form of the call is {}{hint}", self.usage));
        }
        let run_options = OPTIONS.iter().filter(|_| self.takes_run_options).map(|spec| spec.name);
        let known: Vec<_> = self.options.iter().copied().chain(run_options).collect();
        for (place, (name, _)) in call.options.iter().enumerate() {
            if known.is_empty() {
                return fail(format!("{} takes no options", self.name)).at(&name.span());
            }
            if !known.contains(&name.text) {
                return Err(unknown("option", name.text, &known).at(&name.span()));
            }
            if call.options[..place].iter().any(|(earlier, _)| earlier.text == name.text) {
                return fail(format!("{} is given twice", name.text)).at(&name.span());
            }
        }
        Ok(())
    }
}

impl Interpreter<'_> {
    pub fn call(&mut self, call: &Call) -> Outcome<Value> {
        let name = call.name.text;
        if let Some(builtin) = Builtin::find(name) {
            builtin.check(call)?;
            return (builtin.run)(self, call);
        }
        match (self.session.values().get(name).cloned(), &call.arguments[..]) {
            (Some(Value::Ring(ring)), [expr]) if call.options.is_empty() => {
                self.evaluate_in(&ring, expr)
            }
            (Some(Value::Ring(_)), _) => fail(format!("{name}(f) moves one value into the ring")),
            _ if self.session.names().iter().any(|known| known == name) => {
                fail(format!("{name} is no function; a product needs *, and an index [ ]"))
            }
            _ => {
                if let Some((_, ours)) = ELSEWHERE.iter().find(|(theirs, _)| theirs.contains(&name))
                {
                    return fail(format!("there is no function {name}; write {ours}"))
                        .at(&call.name.span());
                }
                let known = builtins().map(|builtin| builtin.name);
                Err(unknown("function", name, known).at(&call.name.span()))
            }
        }
    }

    /// A whole number that is not negative.
    pub fn count<T: TryFrom<IBig>>(&mut self, expr: &Expr) -> Outcome<T> {
        self.take(expr, |value| {
            let problem = if *value.to_integer()? < IBig::ZERO { "negative" } else { "too large" };
            T::try_from(value.to_integer()?.clone())
                .map_err(|_| Failure::new(format!("{} is {problem}", abridged(value))))
        })
    }

    pub fn optional_count<T: TryFrom<IBig>>(&mut self, expr: Option<&Expr>) -> Outcome<Option<T>> {
        expr.map(|expr| self.count(expr)).transpose()
    }

    pub fn switch(&mut self, expr: Option<&Expr>) -> Outcome<bool> {
        expr.map_or(Ok(false), |expr| self.take(expr, Value::to_truth))
    }

    /// One of `words` as it stands, or else the text of a value. The caller checks the result.
    pub fn word(&mut self, expr: &Expr, words: &[&str]) -> Outcome<String> {
        match expr.form {
            Form::Size(text) => Ok(text.to_owned()),
            Form::Name(name)
                if words.contains(&name) || !self.session.values().contains_key(name) =>
            {
                Ok(name.to_owned())
            }
            _ => self.take(expr, |value| match value {
                Value::Text(text) => Ok(text.to_string()),
                _ if value.to_integer().is_ok() => Ok(value.to_string()),
                _ => Ok(value.to_real().map_or_else(|_| abridged(value), |real| real.to_string())),
            }),
        }
    }

    /// A word that names a case of `T`.
    pub fn choice<T>(&mut self, expr: &Expr, words: &[&str]) -> Outcome<T>
    where
        T: std::str::FromStr<Err = crate::error::Error>,
    {
        self.word(expr, words)?.parse().at(&expr.span)
    }

    pub fn set_option(&mut self, options: &mut Options, name: &Word, value: &Expr) -> Outcome<()> {
        let Some(spec) = OptionSpec::find(name.text) else {
            let known = OPTIONS.iter().map(|spec| spec.name);
            return Err(unknown("option", name.text, known).at(&name.span()));
        };
        spec.set(options, &self.word(value, spec.words)?).at(&value.span)?;
        // The program's own pool was sized to fit such a limit.
        let most = address_space_limit().map(|_| rayon::current_num_threads());
        if let Some(most) = most.filter(|&most| options.threads > Some(most)) {
            options.threads = Some(most);
            self.write(format_args!("# address space is limited, so threads stays at {most}\n"))?;
        }
        Ok(())
    }

    /// The session's settings, with those that the call changes.
    pub fn run_options(&mut self, call: &Call) -> Outcome<Options> {
        let mut options = self.session.context.options.clone();
        for (name, value) in &call.options {
            if OptionSpec::find(name.text).is_some() {
                self.set_option(&mut options, name, value)?;
            }
        }
        Ok(options)
    }

    /// Runs `work` with the call's run options, and under their limits.
    pub fn compute<T: Send>(
        &mut self,
        call: &Call,
        work: impl FnOnce(&Options, &Budget) -> crate::error::Result<T> + Send,
    ) -> Outcome<T> {
        let options = self.run_options(call)?;
        Ok(options.within_limits(self.budget, |budget| work(&options, budget))?)
    }

    pub fn system(&mut self, expr: &Expr) -> Outcome<(Ring, Vec<Polynomial>)> {
        self.evaluate(expr).and_then(|value| self.system_of(&value)).at(&expr.span)
    }

    pub fn system_of(&self, value: &Value) -> Outcome<(Ring, Vec<Polynomial>)> {
        let ring = self.ring_for(value)?;
        value.to_polynomials(&ring, self.budget).map(|polynomials| (ring, polynomials))
    }

    pub fn polynomials_in(&mut self, ring: &Ring, expr: &Expr) -> Outcome<Vec<Polynomial>> {
        self.evaluate(expr)?.to_polynomials(ring, self.budget).at(&expr.span)
    }

    /// The places in `ring` of one variable or of a list of them.
    pub fn variables_in(&mut self, ring: &Ring, expr: &Expr) -> Outcome<Vec<usize>> {
        let place = |polynomial: &Polynomial| {
            let first = polynomial.leading_monomial().and_then(|monomial| monomial.first());
            let place = first.map(|power| power.variable as usize);
            place.filter(|&place| ring.variable(place) == *polynomial)
        };
        let places: Option<_> = self.polynomials_in(ring, expr)?.iter().map(place).collect();
        places.ok_or_else(|| Failure::new("expected variables of the ring").at(&expr.span))
    }

    /// A basis as it is, or that of a list of generators.
    pub fn ideal(&mut self, call: &Call, expr: &Expr) -> Outcome<Arc<Computed>> {
        let value = self.evaluate(expr)?;
        if let Value::Basis(computed) = value {
            return Ok(computed);
        }
        let (ring, inputs) = self.system_of(&value).at(&expr.span)?;
        let basis =
            self.compute(call, |options, budget| ideal::groebner(&ring, &inputs, options, budget))?;
        Ok(Arc::new(Computed { basis, recipe: None }))
    }
}
