//! Lines of prose, formulas and diagrams that are wrapped only when they are shown.

use super::fit::{HANG, LINES_IN_LIST, SHOW_ALL, clip, printable, shorten, wrap};
use super::style::{Style, Tone};

/// Past these, a terminal gets only the words between the diagrams.
const SCREENS_OF_DIAGRAMS: usize = 12;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text(Vec<TextLine>);

#[derive(Clone, Debug, PartialEq)]
struct TextLine {
    indent: usize,
    content: String,
    layout: LineKind,
    tone: Tone,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum LineKind {
    Prose,
    /// Ends in a sum or a list, of which a terminal shows the first part.
    Formula,
    /// Part of a diagram, which wrapping would destroy.
    Fixed,
}

impl Text {
    pub fn line(&mut self, indent: usize, content: impl Into<String>) {
        self.toned(indent, content, Tone::Plain);
    }

    pub fn heading(&mut self, content: impl Into<String>) {
        self.toned(0, content, Tone::Heading);
    }

    pub fn note(&mut self, content: impl Into<String>) {
        self.toned(0, content, Tone::Faint);
    }

    pub(super) fn toned(&mut self, indent: usize, content: impl Into<String>, tone: Tone) {
        self.0.push(TextLine { indent, content: content.into(), layout: LineKind::Prose, tone });
    }

    pub(super) fn formula(&mut self, indent: usize, content: String, tone: Tone) {
        self.0.push(TextLine { indent, content, layout: LineKind::Formula, tone });
    }

    pub(super) fn fixed(&mut self, indent: usize, content: String, tone: Tone) {
        self.0.push(TextLine { indent, content, layout: LineKind::Fixed, tone });
    }

    /// As much as one screen takes, with the last line, and `advice` on how to see the rest.
    pub fn render_screen(&self, style: Style, advice: &str) -> String {
        let whole = self.render(style).replace(SHOW_ALL, advice);
        let (lines, kept) = (whole.lines().count(), style.list_limit());
        let Some(last) = self.0.last().filter(|_| lines.saturating_sub(2) > kept) else {
            return whole;
        };
        let mut end = Self::default();
        end.note(format!("... {advice}."));
        end.0.push(last.clone());
        whole.split_inclusive('\n').take(kept).collect::<String>() + &end.render(style)
    }

    pub fn render(&self, style: Style) -> String {
        let mut out = String::new();
        let mut clipped = false;
        let mut diagram_lines = style.list_limit().saturating_mul(SCREENS_OF_DIAGRAMS);
        for line in &self.0 {
            if line.layout == LineKind::Fixed {
                clipped |= diagram_lines == 0;
                let Some(left) = diagram_lines.checked_sub(1) else { continue };
                diagram_lines = left;
            }
            for content in line.content.split('\n') {
                clipped |= line.write(&printable(content), style, &mut out);
            }
        }
        if clipped {
            let mut note = Self::default();
            note.note(format!("Diagrams were cut to fit; {SHOW_ALL}."));
            out += &note.render(style);
        }
        out
    }
}

impl TextLine {
    /// Says whether the line was cut at the right edge.
    fn write(&self, content: &str, style: Style, out: &mut String) -> bool {
        let mut put = |indent: usize, piece: &str| {
            let indent = if piece.is_empty() { 0 } else { indent };
            out.extend(std::iter::repeat_n(' ', indent));
            out.push_str(&style.paint(piece, self.tone));
            out.push('\n');
        };
        let may_cut = style.height.is_some();
        let Some(width) = style.width.filter(|_| may_cut || self.layout != LineKind::Fixed) else {
            put(self.indent, content);
            return false;
        };
        let indent = self.indent.min(width / 2);
        let (room, later_room) = (width - indent, (width - indent).saturating_sub(HANG));
        let shown = match self.layout {
            LineKind::Fixed => clip(content, room).into(),
            LineKind::Formula if may_cut => shorten(content, later_room, LINES_IN_LIST),
            _ => content.into(),
        };
        for (number, piece) in wrap(&shown, room, later_room).into_iter().enumerate() {
            put(if number == 0 { indent } else { indent + HANG }, piece);
        }
        self.layout == LineKind::Fixed && shown != content
    }
}
