package io.github.hiv4j.io;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.expression.ParameterTable;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.internal.csv.CsvScanner;
import io.github.hiv4j.io.internal.grid.Encodings;
import io.github.hiv4j.io.internal.grid.FileSource;
import io.github.hiv4j.io.internal.grid.Grid;
import io.github.hiv4j.io.internal.indicator.IndicatorReader;
import io.github.hiv4j.io.internal.parameter.ParameterSetReader;
import io.github.hiv4j.io.internal.parameter.ParameterTableReader;
import io.github.hiv4j.io.internal.strata.MatrixReader;
import io.github.hiv4j.io.internal.strata.PopulationReader;
import io.github.hiv4j.io.internal.table.Columns;
import io.github.hiv4j.io.internal.table.TableReader;
import io.github.hiv4j.io.internal.table.TargetTableReader;
import io.github.hiv4j.io.internal.xlsx.WorkbookReader;
import io.github.hiv4j.result.Measure;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.strata.Dimension;
import io.github.hiv4j.strata.LabelledMatrix;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file or an Excel workbook ({@code .xlsx}), and how to read it. The encoding, delimiter, decimal mark and header
 * row are found from the file; the settings are for the rare file that leaves them in doubt. Each setting returns a
 * changed copy, and each reading method reads the file anew.
 *
 * <p>Whatever is wrong with a file is thrown as one {@link BadInputException} that lists each fault with its file,
 * sheet, row and column.
 */
public final class DataFile {
    private final FileSource source;
    private final @Nullable String sheet;
    private final @Nullable Charset charset;
    private final @Nullable Character delimiter;
    private final @Nullable Character decimalMark;
    private final int headerRow;
    private final Consumer<String> notes;

    private DataFile(
            FileSource source,
            @Nullable String sheet,
            @Nullable Charset charset,
            @Nullable Character delimiter,
            @Nullable Character decimalMark,
            int headerRow,
            Consumer<String> notes) {
        this.source = source;
        this.sheet = sheet;
        this.charset = charset;
        this.delimiter = delimiter;
        this.decimalMark = decimalMark;
        this.headerRow = headerRow;
        this.notes = notes;
    }

    /** A file on disk. Its content, not its name, tells CSV from a workbook. */
    public static DataFile of(Path file) {
        return new DataFile(new FileSource(file.toString(), file, null), null, null, null, null, 0, note -> {});
    }

    /** A resource in the package of a class, or from the root of the class path if the name starts with a slash. */
    public static DataFile resource(Class<?> beside, String name) {
        return new DataFile(new FileSource(name, null, beside), null, null, null, null, 0, note -> {});
    }

    /** Reads this sheet of a workbook. A CSV file has only one table, and ignores this. */
    public DataFile sheet(String name) {
        return new DataFile(source, name, charset, delimiter, decimalMark, headerRow, notes);
    }

    /** Reads text in this encoding. Without it, text that is not Unicode is taken as Windows-1252. */
    public DataFile charset(Charset encoding) {
        return new DataFile(source, sheet, encoding, delimiter, decimalMark, headerRow, notes);
    }

    /** Splits cells at this character. */
    public DataFile delimiter(char between) {
        if (between == '"' || between == '\n' || between == '\r' || between == Grid.WORKBOOK) {
            throw new BadInputException(
                    "A quote or a line break cannot be the delimiter. Give one such as ',' or ';'.");
        }
        return new DataFile(source, sheet, charset, between, decimalMark, headerRow, notes);
    }

    /** Takes {@code '.'} or {@code ','} as the decimal mark, which decides what {@code 1,234} means. */
    public DataFile decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("The decimal mark is '" + mark + "'. Give '.' or ','.");
        }
        return new DataFile(source, sheet, charset, delimiter, mark, headerRow, notes);
    }

    /** Takes this row, counted from 1 as a spreadsheet does, as the header. */
    public DataFile headerRow(int row) {
        if (row < 1) {
            throw new BadInputException("The header row is " + row + ". Rows count from 1.");
        }
        return new DataFile(source, sheet, charset, delimiter, decimalMark, row, notes);
    }

    /**
     * Passes on a sentence for whatever is read and not used: columns, rows, totals and sheets. An {@link Indicator}
     * from this file sends its own notes the same way. What looks meant for the reader and cannot be used is refused.
     */
    public DataFile onNote(Consumer<String> listener) {
        return new DataFile(source, sheet, charset, delimiter, decimalMark, headerRow, listener);
    }

    /**
     * The table in the file. Cells are numbers, text or blank; a bound such as {@code <200} stays text.
     *
     * @param columns any columns that the table must have: they are found whatever their case and spacing, and take
     *     the spelling given here
     */
    public Table table(String... columns) {
        Columns wanted = Columns.ANY;
        for (String column : columns) {
            wanted = wanted.exactly(column);
        }
        return open(wanted, "data").read(wanted);
    }

    /**
     * Values for some of a model's parameters, from the columns {@code name} and {@code value}, or from one row under
     * the parameters' names. An unknown name, or a value outside its valid range, is refused.
     */
    public ParameterSet parameterSet(Collection<Parameter> known) {
        return new ParameterSetReader(known).one(open(ParameterSetReader.LONG, "parameters"));
    }

    /**
     * Many sets of values: a row for each set under the parameters' names, or a column for each set beside a column
     * {@code name}. A column {@code set} or {@code run} may label the rows. An estimate beside its bounds is one set.
     */
    public List<ParameterSet> parameterSets(Collection<Parameter> known) {
        return new ParameterSetReader(known).many(open(ParameterSetReader.LONG, "parameters"));
    }

    /**
     * Declares parameters, one a row. Only {@code name} and one of {@code value} and {@code prior} are needed; the
     * other columns are {@code unit}, {@code description}, {@code source}, {@code assumed} (yes or no), {@code
     * valid_min} and {@code valid_max}. A prior is text such as {@code uniform(0.2, 0.4)}, or a family in a column
     * {@code distribution} with its numbers in {@code lower} and {@code upper}, or {@code mean} and {@code sd}.
     */
    public ParameterTable parameterTable() {
        return new ParameterTableReader(open(ParameterTableReader.COLUMNS, "parameters", "priors")).declare();
    }

    /**
     * The known parameters that the file names, each with the prior that it gives in the columns of {@link
     * #parameterTable()}. A row with a value and no prior fixes its parameter at that value.
     */
    public List<Parameter> priors(Collection<Parameter> known) {
        return new ParameterTableReader(open(ParameterTableReader.COLUMNS, "priors", "parameters")).priors(known);
    }

    /**
     * The table for {@code Targets.fromTable}: in a workbook, the sheet {@code targets}. Outputs and groups that differ
     * from the known measures' only in case or spacing take their spelling.
     */
    public Table targetTable(Collection<Measure> known) {
        return TargetTableReader.read(open(TargetTableReader.COLUMNS, "targets"), known);
    }

    /**
     * Figures by year with their intervals, from a table with a column for each year, as AIDSinfo's and the World
     * Bank's are, or with a row for each year, as AtlasPlus's and the DHS's are. The values' column is found by a usual
     * name, such as {@code value}, {@code estimate} or {@code cases}, or by being the only one of numbers. Age bands or sexes may
     * head the columns; they become the labels {@code age} and {@code sex}.
     */
    public Indicator indicator() {
        return new Indicator(IndicatorReader.read(open(Columns.ANY, "data"), null, null));
    }

    /**
     * As {@link #indicator()}, for the values under this heading, in any tier of the header. The headings of a tier
     * below or above it become the label {@code characteristic}. {@code "Pop"} also finds PopMale and PopFemale.
     */
    public Indicator indicator(String column) {
        return new Indicator(
                IndicatorReader.read(open(grid -> IndicatorReader.has(grid, column), "data"), column, null));
    }

    /** As {@link #indicator()}, for a table with a column for each level of a dimension. */
    public Indicator indicatorAcross(Dimension dimension) {
        return new Indicator(IndicatorReader.read(open(Columns.ANY, "data"), null, dimension));
    }

    /**
     * A matrix with the file's own labels: a label before each row and above each column, or three columns that give a
     * row's label, a column's label and the value. Every entry must be given.
     */
    public LabelledMatrix matrix() {
        return MatrixReader.labelled(open(Columns.ANY, "mixing", "matrix"));
    }

    /**
     * A square matrix with these labels, whatever order the file has them in. A file with no labels is taken to be in
     * this order.
     */
    public LabelledMatrix matrix(List<String> labels) {
        return matrix(labels, labels);
    }

    /** As {@link #matrix(List)}, for a matrix whose rows and columns have different labels. */
    public LabelledMatrix matrix(List<String> rows, List<String> columns) {
        return MatrixReader.read(open(Columns.ANY, "mixing", "matrix"), rows, columns);
    }

    /**
     * The people, or shares of people, at every level of these dimensions. The table has a column named after each
     * dimension and one of numbers, or spreads one dimension's levels across its columns. For one dimension, two
     * columns with no header also do. Rows and columns called "total" are passed over.
     */
    public Expression population(Dimension... dimensions) {
        return PopulationReader.read(open(Columns.ANY, "population"), List.of(dimensions));
    }

    /** The file's name, as messages give it. */
    @Override
    public String toString() {
        return source.name();
    }

    private TableReader open(Columns wanted, String... usualSheets) {
        return open(wanted::fit, usualSheets);
    }

    private TableReader open(Predicate<Grid> fits, String... usualSheets) {
        byte[] bytes = source.bytes();
        String name = source.name();
        if (Encodings.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException(
                    name + " is an old .xls workbook or has a password. Save it as .xlsx with no password, or as CSV.");
        }
        Grid grid = Encodings.startsWith(bytes, 'P', 'K', 3, 4)
                ? WorkbookReader.read(source, bytes, sheet, fits, List.of(usualSheets), notes)
                : CsvScanner.read(name, Encodings.decode(name, bytes, charset), delimiter);
        return new TableReader(grid, decimalMark, headerRow, notes);
    }
}
