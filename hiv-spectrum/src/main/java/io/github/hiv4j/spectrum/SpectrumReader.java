package io.github.hiv4j.spectrum;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.result.Warning;
import io.github.hiv4j.spectrum.internal.Archive;
import io.github.hiv4j.spectrum.internal.Range;
import io.github.hiv4j.spectrum.internal.TaggedTable;
import io.github.hiv4j.spectrum.internal.TaggedTable.Block;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads each member of a Spectrum file in turn. */
final class SpectrumReader {
    static final String UNREADABLE_WORKSET = "the surveys and antenatal data cannot be read";
    private static final String UNREADABLE_CURVES = "EPP's own fit cannot be read";

    /** All but the arrays of inputs. */
    record Contents(
            String title,
            int countryCode,
            String region,
            SpectrumVersion version,
            SpectrumSettings settings,
            StoredResults results,
            Optional<Workset> workset,
            Optional<Table> eppCurve,
            Optional<Table> eppPosterior,
            List<Warning> warnings) {}

    private SpectrumReader() {}

    static SpectrumFile read(Path file) {
        try (Archive archive = Archive.open(file)) {
            byte[] projection = required(archive, ".DP");
            TaggedTable pjn = new TaggedTable(".PJN", required(archive, ".PJN"));
            ProjectionTable dp = new ProjectionTable(projection);
            SpectrumVersion version = version(dp.get("<ValidVers MV>"));
            DemographyReader.read(dp);
            InfectionReader.read(dp);
            TreatmentReader.read(dp);
            StoredResults results = new StoredResults(dp);
            EntrantReader.read(dp, results);
            SpectrumSettings settings = settings(dp);

            Optional<WorksetReader> xml =
                    optional(dp, UNREADABLE_WORKSET, () -> archive.read(".xml").map(WorksetReader::new));
            Optional<Boolean> concentrated =
                    optional(dp, UNREADABLE_WORKSET, () -> xml.map(WorksetReader::isConcentrated));
            Optional<Workset> workset =
                    optional(dp, UNREADABLE_WORKSET, () -> xml.map(reader -> reader.read(dp.firstYear)));
            Optional<Table> curve =
                    optional(dp, UNREADABLE_CURVES, () -> archive.read(".SPT").map(EppCurveReader::central));
            Optional<Table> posterior =
                    optional(dp, UNREADABLE_CURVES, () -> archive.read(".SPU").map(EppCurveReader::posterior));
            IgnoredFeatures.warnOf(dp, version, archive.has(".HV"), concentrated.orElse(false));

            String title = name(pjn, "<Projection Name>");
            return new SpectrumFile(
                    new Contents(
                            title.isEmpty() ? String.valueOf(file.getFileName()) : title,
                            (int) pjn.get("<Projection Parameters>").number(2, Range.whole(-1, 99_999)),
                            name(pjn, "<Projection Parameters - Subnational Region Name2>"),
                            version,
                            settings,
                            results,
                            workset,
                            curve,
                            posterior,
                            List.copyOf(dp.warnings)),
                    dp.inputs);
        }
    }

    private static byte[] required(Archive archive, String extension) {
        return archive.read(extension)
                .orElseThrow(() -> new BadInputException("This zip is no Spectrum file: it has no " + extension
                        + " member outside a folder. Give a .PJNZ file as Spectrum saved it."));
    }

    /** A projection needs none of EPP's members, so a fault in one is only a warning. */
    private static <T> Optional<T> optional(ProjectionTable dp, String cause, Supplier<Optional<T>> reader) {
        try {
            return reader.get();
        } catch (BadInputException refused) {
            dp.warn(cause, refused.getMessage() + " The projection does not need that member.");
            return Optional.empty();
        }
    }

    private static String name(TaggedTable pjn, String tag) {
        return pjn.find(tag).map(block -> block.text(2)).orElse("").replaceAll("\\p{Cc}", " ");
    }

    private static SpectrumVersion version(Block block) {
        String text = block.text(2);
        // A decimal comma that is not quoted splits the version over two cells.
        if (text.matches("\\d+") && block.text(2, 4).matches("\\d.*")) {
            text += "," + block.text(2, 4);
        }
        try {
            return new SpectrumVersion(text.replaceAll("\\p{Cc}", " "));
        } catch (BadInputException refused) {
            throw new BadInputException(block.place(2, 3) + ": " + refused.getMessage());
        }
    }

    private static SpectrumSettings settings(ProjectionTable dp) {
        return new SpectrumSettings(
                dp.get("<EPPPopulationAges MV>").number(2, Range.FLAG) == 0 ? 49 : 80,
                (int) dp.number("<NewARTPatAllocationMethod MV2>", Range.whole(-1, 100), 1),
                dp.number("<NewARTPatAlloc MV>", Range.PROPORTION, 0.5),
                1 - dp.get("<AdultInfectReduc MV>").number(2, Range.PROPORTION));
    }
}
