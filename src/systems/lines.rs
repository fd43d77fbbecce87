//! The formats with a polynomial a line: ANF, libfes and M4GB's own.

use rustc_hash::FxHashSet;

use super::lexicon::Lexicon;
use super::plain::PlainReader;
use super::spelling::without_blanks;
use super::syntax::{Node, Rule};
use super::tokens::Tokens;
use super::value::Terms;
use super::variables::{Signs, Variables};
use super::{FieldChoice, Locate, Read, Source, System, fault};
use crate::algebra::{Field, Monomial, Order, Ring, Term};

/// The names that a text's first line lists, and the text after them. A line that ends in a comma
/// goes on if the next is such a list too.
pub fn declaration(text: Node<'_>) -> Option<(Vec<String>, Node<'_>)> {
    let (mut names, mut rest) = (Vec::new(), text);
    for line in text.lines().filter(|line| line.c_line() != Some(Rule::c_comment)) {
        if line.text == "c"
            && names.is_empty()
            && !super::msolve::states_field(text.from(line.end()))
        {
            continue;
        }
        let Some(list) = line.parse(Rule::variable_list) else { break };
        names.extend(list.map(|name| without_blanks(name.text)));
        rest = text.from(line.end());
        if !line.text.ends_with(',') || names.len() == 1 {
            break;
        }
    }
    (!names.is_empty()).then_some((names, rest))
}

pub fn read(source: Source, declares: bool) -> Read<System> {
    let Source { text, options, .. } = source;
    let field = options.field.clone().unwrap_or(FieldChoice::Boolean);
    let guessed = options.field.is_none() && !options.boolean;
    let text = Node::whole(text);
    if !declares {
        return read_undeclared(source, &field, guessed, FxHashSet::default());
    }
    let first_line = text.lines().next().map_or(source.end(), |line| line.span());
    let (names, body) = declaration(text)
        .ok_or_else(|| fault(first_line.clone(), "expected the variables, separated by commas"))?;
    let ring = source.ring(&field, names, Order::Grevlex).at(first_line)?;
    Lines::new(source, ring.clone(), Variables::declared(&ring), guessed).into_system(body)
}

/// `$fieldsize 31`, `$vars x y` or `$vars 10 x`, and then the polynomials.
pub fn read_m4gb(source: Source) -> Read<System> {
    let text = Node::whole(source.text);
    let (mut field, mut names, mut header) = (None, Vec::new(), 0..0);
    for line in text.lines().take_while(|line| line.text.starts_with('$')) {
        header.end = line.end();
        if let Some(size) = line.parse(Rule::m4gb_field).and_then(|mut parts| parts.next()) {
            field = Some(FieldChoice::without_modulus(&size.count()?.into()).at(size.span())?);
            continue;
        }
        let unknown = || fault(line.span(), "expected `$fieldsize` or `$vars`");
        match &line.parse(Rule::m4gb_variables).ok_or_else(unknown)?.collect::<Vec<_>>()[..] {
            [count, stem] if count.rule == Rule::count => {
                let count = count.count()?;
                Ring::check_variable_count(names.len().saturating_add(count)).at(line.span())?;
                names.extend((0..count).map(|index| format!("{}{index}", stem.text)));
            }
            list => names.extend(list.iter().map(|name| without_blanks(name.text))),
        }
    }
    let field = field.or_else(|| source.options.field.clone());
    let field = field.ok_or_else(|| fault(header.clone(), "`$fieldsize` is missing"))?;
    let ring = source.ring(&field, names, Order::Grevlex).at(header.clone())?;
    let mut lines = Lines::new(source, ring.clone(), Variables::declared(&ring), false);
    lines.reader.scope.numbers_are_bits = ring.field().generator().is_some();
    lines.into_system(text.from(header.end))
}

fn read_undeclared<'a>(
    source: Source<'a>,
    field: &FieldChoice,
    guessed: bool,
    products: FxHashSet<&'a str>,
) -> Read<System> {
    let is_first_reading = products.is_empty();
    let nameless = field.ring(Vec::new(), Order::Grevlex)?;
    let mut lines = Lines::new(source, nameless, Variables::undeclared(products), guessed);
    let sums = lines.read(Node::whole(source.text))?;
    let scope = &lines.reader.scope;
    let products = scope.variables.hidden_products(Signs {
        writes_times: scope.writes_times,
        is_like_basis: !guessed && scope.variables.all_start_lines(Node::whole(source.text)),
        generator: lines.reader.arithmetic.ring.field().generator().map(|(name, _)| name),
    })?;
    if is_first_reading && !products.is_empty() {
        drop(sums);
        return read_undeclared(source, field, guessed, products);
    }
    let (names, places) = scope.variables.sorted();
    let ring = source.ring(field, names, Order::Grevlex)?;
    let renumber = |mut terms: Vec<Term>| {
        source.budget.check()?;
        for Term { monomial, .. } in &mut terms {
            let powers = monomial.iter().map(|p| (places[p.variable as usize], p.exponent));
            *monomial = Monomial::from_powers(powers);
        }
        Ok(ring.polynomial(terms))
    };
    let polynomials = sums.into_iter().map(renumber).collect::<Read<_>>()?;
    Ok(System { ring, polynomials })
}

struct Lines<'a> {
    reader: PlainReader<'a>,
    /// Whether the ring is Boolean only because nothing says otherwise.
    guessed: bool,
    /// Whether brackets around the whole file show that each comma separates polynomials.
    is_list: bool,
    /// Whether an earlier line ended with a comma.
    has_commas: bool,
}

impl<'a> Lines<'a> {
    fn new(source: Source<'a>, ring: Ring, variables: Variables<'a>, guessed: bool) -> Self {
        let mut reader = PlainReader::plain(Node::whole(""), ring, variables, source.budget);
        reader.scope.spaced_products = true;
        Self { reader, guessed, is_list: false, has_commas: false }
    }

    fn into_system(mut self, body: Node<'a>) -> Read<System> {
        let ring = self.reader.arithmetic.ring.clone();
        let polynomials = self.read(body)?.into_iter().map(|sum| ring.polynomial(sum)).collect();
        Ok(System { ring, polynomials })
    }

    fn read(&mut self, body: Node<'a>) -> Read<Vec<Vec<Term>>> {
        let (mut sums, mut doubtful, mut has_comments) = (Vec::new(), Vec::new(), false);
        let (mut first, mut previous) = (None, None::<Node>);
        let list = unbracketed(body);
        self.is_list = list.is_some();
        for line in list.unwrap_or(body).lines() {
            match line.c_line() {
                Some(Rule::c_comment) => has_comments = true,
                Some(_) => doubtful.push((sums.len(), line)),
                None => {
                    check_line_start(*first.get_or_insert(line), previous.replace(line), line)?;
                    self.line(line, &mut sums)?;
                }
            }
        }
        // Whether `c` and `c + 1` are comments depends on the rest of the file.
        let is_variable = self.reader.scope.variables.has("c");
        let mut later = sums.into_iter();
        let (mut sums, mut taken) = (Vec::new(), 0);
        for (place, line) in doubtful {
            if has_comments && is_variable {
                let message = "`c` is a variable and also starts comments: start those with `#`";
                return Err(fault(line.span(), message));
            }
            let is_variable = self.reader.scope.variables.has("c");
            if !has_comments && (is_variable || !self.guessed || line.text != "c") {
                sums.extend(later.by_ref().take(place - std::mem::replace(&mut taken, place)));
                self.line(line, &mut sums)?;
            }
        }
        self.reader.check_notation()?;
        Ok(if sums.is_empty() { later.collect() } else { sums.into_iter().chain(later).collect() })
    }

    fn line(&mut self, line: Node<'a>, sums: &mut Vec<Vec<Term>>) -> Read<()> {
        self.reader.tokens = Tokens::new(line, Lexicon::PLAIN);
        let is_boolean = self.reader.arithmetic.ring.is_boolean();
        for place in 0.. {
            let start = self.reader.tokens.peek().start;
            if place == 1 && is_boolean && !self.is_list && is_label(line.from(start)) {
                return self.check_labelled(line, start);
            }
            let mut terms = self.reader.equation()?.into_vec();
            terms.shrink_to_fit();
            sums.push(terms);
            self.check_boolean(line.slice(self.reader.tokens.since(start)))?;
            let tokens = &mut self.reader.tokens;
            let separator = tokens.peek();
            if !(tokens.eat(",") || tokens.eat(";") || tokens.at_end()) {
                return Err(tokens.expected("an operator or the end of the line"));
            }
            if tokens.at_end() {
                self.has_commas |= separator.text == ",";
                break;
            }
            if !is_boolean && tokens.is_attached() && tokens.peek().rule == Rule::number {
                return Err(fault(separator.span(), super::msolve::DECIMAL_COMMA));
            }
        }
        Ok(())
    }

    /// Refuses a label that could be the last of a list of variables, or a polynomial.
    fn check_labelled(&self, line: Node, label: usize) -> Read<()> {
        let declares = self.reader.arithmetic.ring.variable_count() > 0;
        let name = self.reader.tokens.peek().text;
        let message = if declares && line.matches(Rule::variable_list) {
            "the variables are listed only once, on the first line"
        } else if self.has_commas || !name.contains(char::is_numeric) {
            "this may be a label or a polynomial: delete it, or give it a line of its own"
        } else {
            return Ok(());
        };
        Err(fault(label..line.end(), message))
    }

    fn check_boolean(&mut self, equation: Node<'a>) -> Read<()> {
        let Some(sign) = self.reader.scope.not_boolean.take() else { return Ok(()) };
        if !self.guessed || self.is_field_equation(equation)? {
            return Ok(());
        }
        let advice = "name the field, as in --field QQ, --field 31 or --field Boolean";
        let found = sign.quoted();
        Err(fault(sign.span(), format!("no field is stated, and {found} is not Boolean: {advice}")))
    }

    /// Whether the text is `x^2 + x` or `x^2 = x`.
    fn is_field_equation(&self, equation: Node<'a>) -> Read<bool> {
        if equation.text.contains(['-', '−', '–']) {
            return Ok(false);
        }
        let ring = Ring::new(Field::QQ, Vec::new(), Order::Grevlex)?;
        let budget = self.reader.arithmetic.budget;
        let text = equation.text.replace('⊕', "+");
        let mut reader =
            PlainReader::plain(Node::whole(&text), ring.clone(), Variables::default(), budget);
        let polynomial =
            ring.polynomial(reader.equation().map(Terms::into_vec).unwrap_or_default());
        let [square, variable] =
            [2, 1].map(|exponent| ring.monomial(Monomial::from_powers([(0, exponent)])));
        let monic = ring.monic(&polynomial);
        Ok(monic == ring.add(&square, &variable) || monic == ring.subtract(&square, &variable))
    }
}

/// Whether the rest of a line is one variable, as Bosphorus labels a polynomial.
fn is_label(rest: Node) -> bool {
    !rest.text.ends_with(',')
        && rest.parse(Rule::variable_list).is_some_and(|list| list.count() == 1)
}

/// Refuses a line that seems to be the rest of a polynomial wrapped by an editor.
fn check_line_start(first: Node, previous: Option<Node>, line: Node) -> Read<()> {
    let wrapped = match (line.text.chars().next(), previous) {
        (_, Some(previous)) if previous.text.ends_with([',', ';']) => false,
        (Some('+'), Some(_)) => !first.text.starts_with('+'),
        (Some('-' | '−'), Some(_)) => {
            line.text.ends_with([',', ';']) || first.text.ends_with([',', ';'])
        }
        _ => false,
    };
    if !wrapped {
        return Ok(());
    }
    let message = "this may go on with the line above: put each polynomial on one line";
    Err(fault(line.start..line.start, message))
}

/// The inside of a list that was pasted with its square brackets.
fn unbracketed(body: Node<'_>) -> Option<Node<'_>> {
    let first = body.lines().next().filter(|line| line.text.starts_with('['))?;
    let last = body.lines().last()?;
    let inside = last.text.trim_end_matches([';', ':']).strip_suffix(']')?;
    Some(body.slice(first.start + 1..last.start + inside.len()))
}
