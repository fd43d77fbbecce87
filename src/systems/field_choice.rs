//! The coefficients that a user or a file names.

use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

use dashu_base::BitTest;
use dashu_int::UBig;

use super::plain::PlainReader;
use super::syntax::{Node, Rule};
use super::value::Value;
use super::variables::Variables;
use crate::algebra::{Field, FieldKind, Order, Polynomial, Ring};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::limits::MAX_CHARACTERISTIC_BITS;

/// The Conway polynomials of degree 2 to 16, which Singular, Magma and Sage take for GF(2^k).
const CONWAY: [u32; 15] = [
    0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9, 0x8035,
    0x1002d,
];

/// A field, or GF(2) with the field equations implied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FieldChoice {
    Boolean,
    Field(Field),
}

impl FieldChoice {
    /// One example of each kind, for help texts.
    pub const NAMES: &[&str] =
        &["Boolean", "QQ", "GF(31)", "GF(2^8)", "GF(2^8, a^8 + a^4 + a^3 + a + 1)"];

    pub fn field(&self) -> Field {
        match self {
            Self::Boolean => Field::GF2,
            Self::Field(field) => field.clone(),
        }
    }

    pub fn ring(&self, names: Vec<String>, order: Order) -> Result<Ring> {
        match self {
            Self::Boolean => Ring::boolean(names, order),
            Self::Field(field) => Ring::new(field.clone(), names, order),
        }
    }

    /// For a file that writes elements by their bits but gives only the field's size.
    pub(super) fn without_modulus(size: &UBig) -> Result<Self> {
        let field = Field::finite(size)?;
        if field == conway_field(size, "a")? {
            return Ok(Self::Field(field));
        }
        Err(Error::invalid(format!("programs differ on the modulus of GF({size}): state it")))
    }

    /// The coefficients of a file that states `self`, when the user asks for `asked`.
    pub(super) fn reconcile(&self, asked: Option<&Self>) -> Result<Self> {
        let Some(asked) = asked else { return Ok(self.clone()) };
        let (stated_field, asked_field) = (self.field(), asked.field());
        // The default modulus stands for any, since `GF(256)` names none.
        let agrees = match (stated_field.kind(), asked_field.kind()) {
            (FieldKind::Binary(a), FieldKind::Binary(b)) if a.degree() == b.degree() => {
                a.modulus() == b.modulus() || Field::binary(b.degree(), None, "a")? == asked_field
            }
            (a, b) => a == b,
        };
        if !agrees {
            let message = format!("the file's field is {self}, but {asked} was asked for");
            return Err(Error::invalid(message));
        }
        Ok(if *asked == Self::Boolean { asked } else { self }.clone())
    }
}

/// GF(`size`) as the computer-algebra systems define it.
pub(super) fn conway_field(size: &UBig, generator: &str) -> Result<Field> {
    let field = Field::finite(size)?;
    let FieldKind::Binary(binary) = field.kind() else { return Ok(field) };
    Field::binary(binary.degree(), CONWAY.get(binary.degree() as usize - 2).copied(), generator)
}

/// The field that a polynomial in one variable over GF(2) defines. `size` must agree, if given.
pub(super) fn extension(
    modulus: &Polynomial,
    size: Option<&UBig>,
    generator: &str,
) -> Result<Field> {
    let mut variables = modulus.terms().iter().flat_map(|term| term.monomial.iter());
    let first = variables.next().map(|power| power.variable);
    if first.is_none() || variables.any(|power| Some(power.variable) != first) {
        return Err(Error::invalid("a modulus is a polynomial in one variable"));
    }
    let degree = modulus.degree().unwrap_or(0);
    if let Some(size) =
        size.filter(|&size| size.count_ones() != 1 || size.bit_len() != degree as usize + 1)
    {
        return Err(Error::invalid(format!("this modulus does not give a field of size {size}")));
    }
    let bits = modulus.terms().iter().map(|term| 1u32.checked_shl(term.monomial.degree()));
    Field::binary(degree, bits.sum(), generator)
}

fn parse_modulus(text: Node, size: Option<&UBig>) -> Result<Field> {
    let (ring, budget) = (Ring::new(Field::GF2, Vec::new(), Order::Grevlex)?, Budget::default());
    let mut reader = PlainReader::plain(text, ring.clone(), Variables::default(), &budget);
    let terms = reader.equation().map_err(|fault| fault.error)?;
    if !reader.tokens.at_end() {
        return Err(reader.tokens.expected("an operator in the modulus").error);
    }
    extension(&ring.polynomial(terms.into_vec()), size, "a")
}

impl FromStr for FieldChoice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = Node::whole(text).trim();
        let unknown = || {
            let names = Self::NAMES.join(", ");
            Error::invalid(format!("{} names no field; some that do: {names}", text.quoted()))
        };
        let (mut size, mut modulus) = (None::<UBig>, None);
        for part in text.parse(Rule::field).ok_or_else(unknown)? {
            match (part.rule, &size) {
                (Rule::field_boolean, _) => return Ok(Self::Boolean),
                (Rule::field_rational, _) => return Ok(Self::Field(Field::QQ)),
                (Rule::field_modulus, _) => modulus = Some(part),
                (Rule::count, None) => size = Some(Value::literal(part.text)?.to_natural()?),
                (Rule::count, Some(base)) => {
                    let fits =
                        |k: &usize| k.saturating_mul(base.bit_len()) <= MAX_CHARACTERISTIC_BITS;
                    size = Some(base.pow(part.text.parse().ok().filter(fits).ok_or_else(unknown)?));
                }
                _ => {}
            }
        }
        Ok(Self::Field(match modulus {
            Some(modulus) => parse_modulus(modulus, size.as_ref())?,
            None => Field::finite(&size.ok_or_else(unknown)?)?,
        }))
    }
}

impl Display for FieldChoice {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean => out.write_str("Boolean"),
            Self::Field(field) => field.fmt(out),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_reads_back_as_it_prints() {
        let aes = Field::binary(8, Some(0x11b), "a").unwrap();
        for field in crate::testing::fields().into_iter().chain([aes]) {
            assert_eq!(field.to_string().parse(), Ok(FieldChoice::Field(field)));
        }
        for (short, long) in [("0", "QQ"), ("31", "gf( 31 )"), ("256", "GF(2^8)")] {
            assert_eq!(short.parse::<FieldChoice>().unwrap(), long.parse().unwrap());
        }
        for wrong in
            ["", "RR", "6", "GF(9)", "GF(2^99999999999)", "GF(8, a^4+a+1)", "GF(4, a^2+b+1)"]
        {
            assert!(wrong.parse::<FieldChoice>().is_err(), "{wrong}");
        }
    }
}
