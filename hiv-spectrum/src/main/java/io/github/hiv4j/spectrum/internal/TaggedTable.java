package io.github.hiv4j.spectrum.internal;

import io.github.hiv4j.input.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A .DP or .PJN member: comma-separated rows, in blocks that each start with a tag. Most blocks are never used, so rows
 * are only indexed, and split into cells when asked for.
 */
public final class TaggedTable {
    private static final int FIRST_VALUE = 3;
    private static final int MOST_ROWS_KEPT = 400;
    private static final int MOST_COLUMNS_KEPT = 400;
    private static final int MOST_BLOCKS = 10_000;

    private final String member;
    private final byte[] bytes;
    private final Map<String, List<Block>> blocks = new HashMap<>();
    private @Nullable Block open;

    /** Indexes the rows of a member, which messages call by this name. */
    public TaggedTable(String member, byte[] bytes) {
        this.member = member;
        this.bytes = bytes;
        int at = bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB ? 3 : 0;
        int count = 0;
        for (int row = 1; at < bytes.length; row++) {
            String first = bytes[at] == '<' || bytes[at] == '"' ? cell(at, endOfCell(at)) : "";
            if (first.equals("<End>")) {
                open = null;
            } else if (first.startsWith("<")) {
                if (++count > MOST_BLOCKS) {
                    throw new BadInputException("The " + member + " has over " + MOST_BLOCKS
                            + " tags, so Spectrum did not write it. Give a file as Spectrum saved it.");
                }
                open = new Block(first, row);
                blocks.computeIfAbsent(first, tag -> new ArrayList<>()).add(open);
            }
            if (open != null && open.starts.size() < MOST_ROWS_KEPT) {
                open.starts.add(at);
            }
            at = nextRow(at);
        }
    }

    /** Refuses a member that ends within a block, since blocks that have defaults may have been lost. */
    public void requireWhole() {
        if (open != null) {
            throw new BadInputException("The " + member + " is cut short: its last block, " + Range.quote(open.tag)
                    + " at row " + open.row + ", has no <End>. Save the file again from Spectrum.");
        }
    }

    public boolean has(String tag) {
        return blocks.containsKey(tag);
    }

    /** The block of the first of these tags that is present. */
    public Optional<Block> find(String... tags) {
        for (String tag : tags) {
            List<Block> found = blocks.get(tag);
            if (found != null) {
                Block first = found.get(0);
                for (Block other : found) {
                    if (!Arrays.equals(bytes, first.from(), first.to(), bytes, other.from(), other.to())) {
                        throw new BadInputException("The " + member + " has two different blocks " + tag + ", at rows "
                                + first.row + " and " + other.row + ". Save the file again from Spectrum.");
                    }
                }
                return Optional.of(first);
            }
        }
        return Optional.empty();
    }

    /** As {@link #find}, for a block that must be there. */
    public Block get(String... tags) {
        return find(tags).orElseThrow(() -> {
            Set<String> others = otherLayouts(tags[0]);
            return new BadInputException("The " + member + " has no block " + String.join(" or ", tags) + ". "
                    + (others.isEmpty()
                            ? "Save the file again from Spectrum, with the AIM module on and the projection run."
                            : "It has " + String.join(", ", others) + ", whose layout is not supported."));
        });
    }

    /** The tags that differ from this one only in the number of their layout. */
    public Set<String> otherLayouts(String tag) {
        Set<String> others = new TreeSet<>(blocks.keySet());
        others.removeIf(other -> other.equals(tag) || !stem(other).equals(stem(tag)));
        return others;
    }

    private static String stem(String tag) {
        return tag.replaceFirst("( MV\\d{0,3})?>$", "");
    }

    private int endOfCell(int start) {
        int at = start;
        boolean quoting = at < bytes.length && bytes[at] == '"';
        boolean inside = false;
        for (; at < bytes.length; at++) {
            byte next = bytes[at];
            if (quoting && next == '"') {
                inside = !inside;
            } else if (!inside) {
                if (next == ',' || next == '\n' || next == '\r') {
                    break;
                }
                quoting = false;
            }
        }
        return at;
    }

    private int nextRow(int start) {
        int at = endOfCell(start);
        while (at < bytes.length && bytes[at] == ',') {
            at = endOfCell(at + 1);
        }
        return at + (at + 1 < bytes.length && bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
    }

    private String cell(int start, int end) {
        String text = new String(bytes, start, Math.min(end - start, 1000), StandardCharsets.UTF_8).strip();
        return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"").strip()
                : text;
    }

    /** The rows from a tag to its end. An offset counts rows below the tag's, and columns count from 0. */
    public final class Block {
        private final String tag;
        private final int row;
        private final List<Integer> starts = new ArrayList<>();

        private Block(String tag, int row) {
            this.tag = tag;
            this.row = row;
        }

        public String tag() {
            return tag;
        }

        /** Whether the block reaches this far. */
        public boolean hasRow(int offset) {
            return offset < starts.size();
        }

        /** The first value of a row, as text. */
        public String text(int offset) {
            return text(offset, FIRST_VALUE);
        }

        public String text(int offset, int column) {
            List<String> cells = cells(offset);
            return column < cells.size() ? cells.get(column) : "";
        }

        /** The first value of a row. */
        public double number(int offset, Range range) {
            return numbers(offset, 1, range)[0];
        }

        /** The first values of a row. */
        public double[] numbers(int offset, int count, Range range) {
            return numbers(offset, FIRST_VALUE, count, range);
        }

        public double[] numbers(int offset, int firstColumn, int count, Range range) {
            List<String> cells = cells(offset);
            double[] values = new double[count];
            for (int i = 0; i < count; i++) {
                int column = firstColumn + i;
                String text = column < cells.size() ? cells.get(column) : "";
                values[i] = Range.parse(text);
                if (!range.holds(values[i])) {
                    throw new BadInputException(place(offset, column)
                            + (text.isEmpty() ? " is empty" : " has " + Range.quote(text)) + ". It needs "
                            + range.wanted() + ".");
                }
            }
            return values;
        }

        /** The first values of several rows in succession. */
        public double[][] rows(int offset, int rows, int count, Range range) {
            double[][] values = new double[rows][];
            Arrays.setAll(values, i -> numbers(offset + i, count, range));
            return values;
        }

        /** A cell as a message names it, with the row and column that a spreadsheet would show. */
        public String place(int offset, int column) {
            String letters = "";
            for (int rest = column; rest >= 0; rest = rest / 26 - 1) {
                letters = (char) ('A' + rest % 26) + letters;
            }
            return "In the " + member + ", block " + tag + ", row " + (row + offset) + " (" + offset
                    + " below the tag), column " + (column + 1) + " (" + letters + ")";
        }

        private int from() {
            return starts.get(0);
        }

        private int to() {
            return Math.min(bytes.length, nextRow(starts.get(starts.size() - 1)));
        }

        private List<String> cells(int offset) {
            if (!hasRow(offset)) {
                throw new BadInputException("In the " + member + ", block " + tag + " at row " + row + " has "
                        + (starts.size() - 1) + " rows below its tag, and needs at least " + offset
                        + ". Rows are missing: save the file again from Spectrum.");
            }
            List<String> cells = new ArrayList<>();
            for (int at = starts.get(offset); cells.size() < MOST_COLUMNS_KEPT; ) {
                int end = endOfCell(at);
                cells.add(cell(at, end));
                if (end >= bytes.length || bytes[end] != ',') {
                    break;
                }
                at = end + 1;
            }
            return cells;
        }
    }
}
