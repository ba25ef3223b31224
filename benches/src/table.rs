//! Markdown tables that also line up in a terminal.

use std::fmt;

/// The first column names each row, and the others hold figures.
pub(crate) struct Table<const COLUMNS: usize> {
    rows: Vec<[String; COLUMNS]>,
}

impl<const COLUMNS: usize> Table<COLUMNS> {
    pub(crate) fn new(headings: [&str; COLUMNS]) -> Self {
        Table { rows: vec![headings.map(str::to_owned)] }
    }

    pub(crate) fn add(&mut self, row: [String; COLUMNS]) {
        self.rows.push(row);
    }
}

impl<const COLUMNS: usize> fmt::Display for Table<COLUMNS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths: [usize; COLUMNS] =
            std::array::from_fn(|column| self.rows.iter().map(|row| row[column].chars().count()).fold(1, usize::max));
        for (position, row) in self.rows.iter().enumerate() {
            write!(f, "| {:<1$} |", row[0], widths[0])?;
            row.iter().zip(widths).skip(1).try_for_each(|(cell, width)| write!(f, " {cell:>width$} |"))?;
            if position == 0 {
                write!(f, "\n|-{}-|", "-".repeat(widths[0]))?;
                widths[1..].iter().try_for_each(|&width| write!(f, "-{}:|", "-".repeat(width)))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

pub(crate) fn time(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{:.1} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}

pub(crate) fn memory(megabytes: f64) -> String {
    format!("{megabytes:.0} MB")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_go_left_and_figures_right() {
        let mut table = Table::new(["name", "time"]);
        table.add(["a".into(), time(0.000_25)]);
        table.add(["longer".into(), time(1.5)]);
        let lines =
            ["| name   |     time |", "|--------|---------:|", "| a      | 250.0 µs |", "| longer |   1.50 s |"];
        assert_eq!(table.to_string().lines().collect::<Vec<_>>(), lines);
    }
}
