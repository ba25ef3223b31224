//! Text laid out between column stops.

use crate::builtins::io::stream::column_after;

pub(super) struct Columns {
    pub(super) text: String,
    /// The column that `text` has reached. What overruns a stop is not counted, so later stops keep their widths.
    pub(super) column: usize,
    /// The column of the last stop. As in SWI-Prolog, a new line does not forget it.
    last_stop: usize,
    /// Where padding may go since the last stop, in bytes, and what to pad with.
    fills: Vec<(usize, char)>,
}

impl Columns {
    pub(super) fn starting_at(column: usize) -> Columns {
        Columns { text: String::new(), column, last_stop: 0, fills: Vec::new() }
    }

    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = text.chars().fold(self.column, column_after);
    }

    pub(super) fn fill_with(&mut self, filler: char) {
        self.fills.push((self.text.len(), filler));
    }

    /// Pads up to `column`. The fills share the padding, and those from the middle on get what does not divide.
    pub(super) fn stop_at(&mut self, column: usize) {
        if self.fills.is_empty() {
            self.fill_with(' ');
        }
        let (padding, shares) = (column.saturating_sub(self.column), self.fills.len());
        for (number, (at, filler)) in self.fills.drain(..).enumerate().rev() {
            let from_middle = (number + shares - shares / 2) % shares;
            let width = padding / shares + usize::from(from_middle < padding % shares);
            self.text.insert_str(at, &filler.to_string().repeat(width));
        }
        (self.last_stop, self.column) = (column, column);
    }

    pub(super) fn stop_after(&mut self, width: usize) {
        self.stop_at(self.last_stop + width);
    }
}
