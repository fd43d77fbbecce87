//! The names in a plain list of polynomials, whether or not the file declares them.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::lexicon::Lexicon;
use super::spelling::{canonical, indexed_letters, natural_key, stem, without_blanks};
use super::syntax::Node;
use super::{Locate, Read, fault};
use crate::algebra::Ring;

/// A longer word is not tried as a product of declared variables.
const LONGEST_PRODUCT: usize = 256;
/// Letters that people multiply without a sign, and seldom join into a name.
const USUAL_FACTORS: [&str; 2] = ["abcd", "wxyz"];

/// What a file shows of whether its words are names or products.
#[derive(Clone, Copy)]
pub struct Signs<'a> {
    pub writes_times: bool,
    /// Whether it could be what `gvw basis` printed, read back with its field.
    pub is_like_basis: bool,
    /// The name of the field's generator.
    pub generator: Option<&'a str>,
}

/// The variables whose product a word is. Most words are one variable.
pub type Factors = SmallVec<[usize; 2]>;

struct Found<'a> {
    canonical: String,
    first: Node<'a>,
    several_spellings: bool,
}

#[derive(Default)]
pub struct Variables<'a> {
    declared: Option<Ring>,
    words: FxHashMap<&'a str, Factors>,
    /// By canonical name. `None` where two declared variables share one.
    places: FxHashMap<String, Option<usize>>,
    /// The variables of a file that declares none, as they first occur.
    found: Vec<Found<'a>>,
    /// Words such as `x1y2` that an earlier reading showed to be products.
    products: FxHashSet<&'a str>,
}

impl<'a> Variables<'a> {
    pub fn declared(ring: &Ring) -> Self {
        let mut places = FxHashMap::default();
        for (place, name) in ring.names().iter().enumerate() {
            places.entry(canonical(name)).and_modify(|old| *old = None).or_insert(Some(place));
        }
        Self { declared: Some(ring.clone()), places, ..Self::default() }
    }

    pub fn undeclared(products: FxHashSet<&'a str>) -> Self {
        Self { products, ..Self::default() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.places.contains_key(name)
    }

    /// Whether a variable is `letter`, with or without an index.
    pub fn has_letter(&self, letter: &str) -> bool {
        self.places.keys().any(|name| stem(name).unwrap_or(name) == letter)
    }

    pub fn resolve(&mut self, word: Node<'a>) -> Read<Factors> {
        if let Some(factors) = self.words.get(word.text) {
            return Ok(factors.as_slice().into());
        }
        let factors = match &self.declared {
            Some(ring) => self.split(ring, word)?,
            None => self.admit(word)?,
        };
        self.words.insert(word.text, factors.clone());
        Ok(factors)
    }

    /// The one way to read a word as declared variables.
    fn split(&self, ring: &Ring, word: Node) -> Read<Factors> {
        let text = without_blanks(word.text);
        let find =
            |name: &str| ring.find_variable(name).or_else(|| *self.places.get(&canonical(name))?);
        if let Some(variable) = find(&text) {
            return Ok(smallvec![variable]);
        }
        // For each length, up to two ways to read that much of the word.
        let mut readings = vec![vec![Factors::new()]];
        for end in 1..=text.len().min(LONGEST_PRODUCT) {
            let ways = (0..end).filter(|&start| !readings[start].is_empty()).flat_map(|start| {
                let last = text.get(start..end).and_then(find);
                readings[start].iter().filter_map(move |front| Some([front, &[last?][..]].concat()))
            });
            readings.push(ways.take(2).map(Factors::from_vec).collect());
        }
        let problem = match readings.get(text.len()).map(Vec::as_slice) {
            Some([factors]) => return Ok(factors.clone()),
            Some([_, _]) => "is a product in more than one way: write it with `*`",
            _ => "is not among the declared variables",
        };
        Err(fault(word.span(), format!("{} {problem}", word.quoted())))
    }

    fn admit(&mut self, word: Node<'a>) -> Read<Factors> {
        let is_product = |pieces: &Vec<&str>| {
            let initials = pieces.iter().map(|piece| piece.to_lowercase().chars().next());
            self.products.contains(word.text) || { initials }.all_equal()
        };
        let pieces = indexed_letters(word.text).filter(is_product).unwrap_or(vec![word.text]);
        let mut start = word.start;
        let admit_piece = |text: &'a str| {
            let first = Node { text, start, ..word };
            start = first.end();
            let canonical = canonical(text);
            if let Some(&Some(place)) = self.places.get(&canonical) {
                let known = &mut self.found[place];
                known.several_spellings |= without_blanks(known.first.text) != without_blanks(text);
                return Ok(place);
            }
            Ring::check_variable_count(self.found.len() + 1).at(first.span())?;
            self.places.insert(canonical.clone(), Some(self.found.len()));
            self.found.push(Found { canonical, first, several_spellings: false });
            Ok(self.found.len() - 1)
        };
        pieces.into_iter().map(admit_piece).collect()
    }

    /// The words taken for names that the rest of the file shows to be products, as `x1y2` beside
    /// `x2` and `y1`. A word that could well be either is an error.
    pub fn hidden_products(&self, signs: Signs) -> Read<FxHashSet<&'a str>> {
        let stems: FxHashSet<&str> = self.places.keys().filter_map(|name| stem(name)).collect();
        let mut products = FxHashSet::default();
        for Found { first, .. } in &self.found {
            let unclear = if let Some(pieces) = indexed_letters(first.text) {
                let occurs =
                    |piece: &&str| stem(&canonical(piece)).is_some_and(|s| stems.contains(s));
                if pieces.iter().all(occurs) {
                    products.insert(first.text);
                    continue;
                }
                !signs.writes_times
            } else {
                self.looks_like_letters(first.text, signs)
            };
            if unclear {
                let advice = "write products with `*`, or list the variables on the first line";
                let message = format!("{} may be a name or a product: {advice}", first.quoted());
                return Err(fault(first.span(), message));
            }
        }
        Ok(products)
    }

    /// Whether a word such as `xy` or `ax1` is made of variables. Where the file has no `*`, it is
    /// enough that a short word holds one, unless the file looks like a basis in `x` and `vx`.
    fn looks_like_letters(&self, word: &str, signs: Signs) -> bool {
        let starts = word.match_indices(char::is_alphabetic).map(|(start, _)| start);
        let pieces = starts.chain([word.len()]).tuple_windows();
        let is_known = |piece| self.has(piece) || signs.generator == Some(piece);
        let known: Vec<bool> = pieces.map(|(start, end)| is_known(&word[start..end])).collect();
        let is_usual = USUAL_FACTORS.iter().any(|run| word.chars().all(|c| run.contains(c)));
        let may_be_product = is_usual || !signs.is_like_basis;
        match (known.len(), known.contains(&false)) {
            (0 | 1, _) => false,
            (_, false) => may_be_product || !signs.writes_times,
            (2 | 3, true) => may_be_product && !signs.writes_times && known.contains(&true),
            _ => false,
        }
    }

    /// Whether each variable starts one of the lines, as in a basis with finitely many solutions.
    pub fn all_start_lines(&self, text: Node) -> bool {
        let first_words = text.lines().map(|line| Lexicon::PLAIN.first_token(line).text);
        let factors = first_words.filter_map(|word| self.words.get(word));
        factors.flatten().unique().count() == self.found.len()
    }

    /// The names found, in natural order, and the place among them of each variable as numbered so far.
    pub fn sorted(&self) -> (Vec<String>, Vec<usize>) {
        let only_x =
            self.found.iter().all(|found| matches!(stem(&found.canonical), Some("x" | "X")));
        let key = |number: usize| match &self.found[number].canonical {
            name if only_x => name.to_lowercase(),
            name => name.clone(),
        };
        let mut numbers: Vec<usize> = (0..self.found.len()).collect();
        numbers.sort_by_cached_key(|&number| natural_key(&key(number)));
        let (mut names, mut places) = (Vec::new(), vec![0; numbers.len()]);
        for same in numbers.chunk_by(|&a, &b| key(a) == key(b)) {
            same.iter().for_each(|&number| places[number] = names.len());
            let found = &self.found[same[0]];
            let several = same.len() > 1 || found.several_spellings;
            names.push(if several { key(same[0]) } else { without_blanks(found.first.text) });
        }
        (names, places)
    }
}
