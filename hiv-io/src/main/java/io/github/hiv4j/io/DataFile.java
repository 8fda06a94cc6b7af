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

    private DataFile(
            FileSource source,
            @Nullable String sheet,
            @Nullable Charset charset,
            @Nullable Character delimiter,
            @Nullable Character decimalMark,
            int headerRow) {
        this.source = source;
        this.sheet = sheet;
        this.charset = charset;
        this.delimiter = delimiter;
        this.decimalMark = decimalMark;
        this.headerRow = headerRow;
    }

    /** A file on disk. Its content, not its name, tells CSV from a workbook. */
    public static DataFile of(Path file) {
        return new DataFile(new FileSource(file.toString(), file, null), null, null, null, null, 0);
    }

    /** A resource in the package of a class, or from the root of the class path if the name starts with a slash. */
    public static DataFile resource(Class<?> beside, String name) {
        return new DataFile(new FileSource(name, null, beside), null, null, null, null, 0);
    }

    /** Reads this sheet of a workbook. A CSV file has only one table, and ignores this. */
    public DataFile sheet(String name) {
        return new DataFile(source, name, charset, delimiter, decimalMark, headerRow);
    }

    /** Reads text in this encoding. Without it, text that is not Unicode is taken as Windows-1252. */
    public DataFile charset(Charset encoding) {
        return new DataFile(source, sheet, encoding, delimiter, decimalMark, headerRow);
    }

    /** Splits cells at this character. */
    public DataFile delimiter(char between) {
        if (between == '"' || between == '\n' || between == '\r' || between == Grid.WORKBOOK) {
            throw new BadInputException(
                    "A quote or a line break cannot be the delimiter. Give one such as ',' or ';'.");
        }
        return new DataFile(source, sheet, charset, between, decimalMark, headerRow);
    }

    /** Takes {@code '.'} or {@code ','} as the decimal mark, which decides what {@code 1,234} means. */
    public DataFile decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new BadInputException("The decimal mark is '" + mark + "'. Give '.' or ','.");
        }
        return new DataFile(source, sheet, charset, delimiter, mark, headerRow);
    }

    /** Takes this row, counted from 1 as a spreadsheet does, as the header. */
    public DataFile headerRow(int row) {
        if (row < 1) {
            throw new BadInputException("The header row is " + row + ". Rows count from 1.");
        }
        return new DataFile(source, sheet, charset, delimiter, decimalMark, row);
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
            wanted = wanted.required(column);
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
     * {@code name}. A column {@code set} or {@code run} may label the rows.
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
        return ParameterTableReader.declare(
                open(ParameterTableReader.COLUMNS, "parameters", "priors").read(ParameterTableReader.COLUMNS));
    }

    /**
     * The known parameters that the file names, each with the prior that it gives in the columns of {@link
     * #parameterTable()}. A row with a value and no prior fixes its parameter at that value.
     */
    public List<Parameter> priors(Collection<Parameter> known) {
        return ParameterTableReader.priors(
                open(ParameterTableReader.COLUMNS, "priors", "parameters").read(ParameterTableReader.COLUMNS), known);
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
     * name, such as {@code value}, {@code estimate} or {@code cases}, or by being the only one of numbers.
     */
    public Indicator indicator() {
        return IndicatorReader.read(open(Columns.ANY, "data"), null);
    }

    /** As {@link #indicator()}, for a table with a row for each year whose values are in this column. */
    public Indicator indicator(String column) {
        return IndicatorReader.read(open(Columns.ANY.required(column), "data"), column);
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
        byte[] bytes = source.bytes();
        String name = source.name();
        if (Encodings.startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadInputException(
                    name + " is an old .xls workbook or has a password. Save it as .xlsx with no password, or as CSV.");
        }
        Grid grid = Encodings.startsWith(bytes, 'P', 'K', 3, 4)
                ? WorkbookReader.read(source, bytes, sheet, wanted, List.of(usualSheets))
                : CsvScanner.read(name, Encodings.decode(name, bytes, charset), delimiter);
        return new TableReader(grid, decimalMark, headerRow);
    }
}
