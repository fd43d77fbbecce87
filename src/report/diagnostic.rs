//! An error with its line, its column and a caret.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};

/// Characters of the line that are shown, so that they fit 80 columns beside the line number.
const WINDOW: usize = 64;
/// Of these, at most this many come before the caret on a long line.
const BEFORE: usize = 44;

pub fn diagnostic(
    origin: &str,
    source: &str,
    span: Option<Range<usize>>,
    message: &str,
    colour: bool,
) -> String {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    let title = Level::ERROR.primary_title(message);
    let Some(span) = span else {
        let place = Some(Origin::path(origin)).filter(|_| !origin.is_empty());
        return renderer.render(&[title.elements(place)]) + "\n";
    };
    let start = source.floor_char_boundary(span.start);
    let line_start = source[..start].rfind('\n').map_or(0, |end| end + 1);
    let line = source[line_start..].lines().next().unwrap_or_default();
    let number = source[..line_start].matches('\n').count() + 1;
    let in_line = |place: usize| line.floor_char_boundary(place.max(start) - line_start);
    let marked = in_line(start)..in_line(span.end);
    let column = line[..marked.start].chars().count() + 1;

    let (shown, marked) = window(line, marked, column);
    let shown_column = shown[..marked.start].chars().count() + 1;
    let mark = AnnotationKind::Primary.span(marked);
    let snippet = Snippet::source(shown + "\n").path(origin).line_start(number).annotation(mark);
    // The renderer saw only the window, so the column that it names is that in the window.
    let place = |column| format!(":{number}:{column}\n");
    renderer.render(&[title.element(snippet)]).replacen(&place(shown_column), &place(column), 1)
        + "\n"
}

/// The part of a line around the marked bytes, and where they are in it.
fn window(line: &str, marked: Range<usize>, column: usize) -> (String, Range<usize>) {
    let after = |from: usize, characters: usize| {
        line[from..].char_indices().nth(characters).map_or(line.len(), |(place, _)| from + place)
    };
    let is_short = after(0, WINDOW + "......".len()) == line.len();
    if is_short {
        return (line.to_owned(), marked);
    }
    let start = after(0, (column - 1).saturating_sub(BEFORE));
    let end = after(start, WINDOW);
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    let (left, right) = (dots(start > 0), dots(end < line.len()));
    let moved = |place: usize| place.min(end) - start + left.len();
    (format!("{left}{}{right}", &line[start..end]), moved(marked.start)..moved(marked.end))
}
