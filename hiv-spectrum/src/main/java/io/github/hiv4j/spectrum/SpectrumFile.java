package io.github.hiv4j.spectrum;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.strata.Dimension;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A Spectrum file ({@code .PJNZ}) from version 5.56 on: a country's inputs, Spectrum's own results, and the surveys and
 * antenatal data that EPP was given. Immutable.
 */
public final class SpectrumFile {
    private final SpectrumReader.Contents contents;
    private final Map<SpectrumInput, LabelledArray> inputs;

    SpectrumFile(SpectrumReader.Contents contents, Map<SpectrumInput, LabelledArray> inputs) {
        this.contents = contents;
        this.inputs = inputs;
    }

    /** Reads a file of up to 200 MB once unpacked. One that is damaged or not supported is refused, with the reason. */
    public static SpectrumFile read(Path file) {
        try {
            return SpectrumReader.read(file);
        } catch (BadInputException refused) {
            throw new BadInputException(file.getFileName() + ": " + refused.getMessage());
        }
    }

    /** The projection's title, or the file's name if it has none. */
    public String title() {
        return contents.title();
    }

    /** The ISO 3166 number of the country. */
    public int countryCode() {
        return contents.countryCode();
    }

    /** The region's name, or the empty text for a whole country. */
    public String region() {
        return contents.region();
    }

    /** The version that saved the file, which decides what a year means. */
    public SpectrumVersion version() {
        return contents.version();
    }

    /** The dimension {@code year}, from the first to the final one. */
    public Dimension years() {
        return input(SpectrumInput.INCIDENCE).dimensions().get(0);
    }

    /** The year of the starting population. */
    public int firstYear() {
        return Integer.parseInt(years().levels().get(0));
    }

    /** The last year that has inputs. */
    public int finalYear() {
        return firstYear() + years().size() - 1;
    }

    /** The first year with adults on ART, if any has. */
    public OptionalInt firstArtYear() {
        return TreatmentReader.firstArtYear(input(SpectrumInput.ART_TARGET)).stream()
                .map(position -> firstYear() + position)
                .findFirst();
    }

    /** An array of inputs. */
    public LabelledArray input(SpectrumInput input) {
        return Objects.requireNonNull(inputs.get(input));
    }

    /** A copy with one array replaced by another over the same dimensions. No other array is worked out again. */
    public SpectrumFile with(SpectrumInput input, LabelledArray values) {
        if (!values.dimensions().equals(input(input).dimensions())) {
            throw new BadInputException(input + " is " + input(input) + ", and was given " + values
                    + ". Give the same dimensions and levels, in the same order.");
        }
        Map<SpectrumInput, LabelledArray> changed = new EnumMap<>(inputs);
        changed.put(input, values);
        return new SpectrumFile(contents, changed);
    }

    /** The inputs that are single values. */
    public SpectrumSettings settings() {
        return contents.settings();
    }

    /** Spectrum's own results. */
    public StoredResults storedResults() {
        return contents.results();
    }

    /** EPP's surveys and antenatal data, unless the file lacks them or {@link #warnings()} says they are unreadable. */
    public Optional<Workset> workset() {
        return contents.workset();
    }

    /** EPP's central curve at ages 15-49, as proportions: {@code year,prevalence,incidence}. */
    public Optional<Table> eppCurve() {
        return contents.eppCurve();
    }

    /**
     * The median and 95% interval of EPP's own draws of {@code prevalence} and {@code incidence} at ages 15-49, as
     * proportions: {@code quantity,year,lower,median,upper}.
     */
    public Optional<Table> eppPosterior() {
        return contents.eppPosterior();
    }

    /** The features of the file that are ignored, and its doubtful or unreadable parts. */
    public List<Warning> warnings() {
        return contents.warnings();
    }

    @Override
    public String toString() {
        return title();
    }
}
