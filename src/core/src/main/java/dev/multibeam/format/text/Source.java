package dev.multibeam.format.text;

import dev.multibeam.model.InputException;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A file being read, with the options that apply to it and the place for its warnings. */
record Source(Path file, TextOptions options, Warnings warnings) {
    private static final int HEAD_LINES = 1000;
    private static final int HEAD_CHARACTERS = 250_000;

    /** A line that is not blank, and its number from 1. */
    record Line(String text, int number) {}

    Lines open() throws IOException {
        return Lines.open(file, options.encoding());
    }

    /** The first lines: enough to recognise a layout by. */
    List<Line> head() throws IOException {
        List<Line> head = new ArrayList<>();
        try (Lines lines = open()) {
            int characters = 0;
            for (String text = lines.next(); text != null; text = lines.next()) {
                head.add(new Line(text, lines.number()));
                characters += text.length();
                if (head.size() == HEAD_LINES || characters > HEAD_CHARACTERS) {
                    break;
                }
            }
        }
        if (head.isEmpty()) {
            throw error("the file is empty");
        }
        return head;
    }

    /** Notes a line that is left out. Causes quote no values, so that they group. */
    void skip(int line, String cause) {
        warnings.addAtLine("left out: " + cause, line);
    }

    InputException error(String cause) {
        return new InputException(file + ": " + cause);
    }

    InputException error(int line, String cause) {
        return Lines.error(file, line, cause);
    }

    /** The error for a file that gave nothing, with the reasons noted on the way. */
    InputException nothingUsable(String wanted) {
        return error("no usable " + wanted
                + warnings.lines().stream().limit(3).map(line -> "; " + line).collect(Collectors.joining()));
    }
}
