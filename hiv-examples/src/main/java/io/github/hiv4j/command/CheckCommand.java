package io.github.hiv4j.command;

import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.io.Csv;
import io.github.hiv4j.result.Table;
import io.github.hiv4j.study.spectrum.SpectrumModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Compares our projection of Spectrum files with the results stored in them.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", arity = "1..*", description = "A .PJNZ file, or a folder to search at any depth.")
    private List<Path> paths = new ArrayList<>();

    @Override
    public void run() {
        List<Path> files = paths.stream().flatMap(path -> files(path).stream()).toList();
        List<String> faulty = new ArrayList<>();
        boolean started = false;
        for (Path file : files) {
            try {
                SpectrumModel model = SpectrumModel.read(file);
                String text = Csv.text(labelled(file, model.comparison().summary()));
                hiv().print(started ? text.substring(text.indexOf('\n') + 1) : text);
                started = true;
                model.warnings().forEach(warning -> hiv().tell("Warning: " + model.name() + ": " + warning));
                if (!model.comparison().agrees()) {
                    faulty.add(model.name());
                }
            } catch (BadInputException refused) {
                hiv().tell("Warning: " + refused.getMessage());
                faulty.add(String.valueOf(file.getFileName()));
            }
        }
        if (!faulty.isEmpty()) {
            throw new BadInputException(faulty.size() + " of " + files.size()
                    + " files could not be projected, or differ from Spectrum by more than the tolerance: "
                    + String.join(", ", faulty) + ".");
        }
        hiv().tell("Files checked: " + files.size()
                + ". Each agrees with Spectrum's stored results, apart from any known limit above.");
    }

    private static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> all = Files.walk(path.resolve("."))) {
            List<Path> found = all.filter(
                            each -> each.toString().toLowerCase(Locale.ROOT).endsWith(SpectrumModel.SUFFIX))
                    .map(Path::normalize)
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new BadInputException("There is no .PJNZ file in " + path + ". Give a folder that has some.");
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + path + ": " + e, e);
        }
    }

    private static Table labelled(Path file, Table summary) {
        Table.Builder table = Table.builder(
                Stream.concat(Stream.of("file"), summary.columns().stream()).toList());
        for (Table.Row row : summary.rows()) {
            List<@Nullable Object> cells = new ArrayList<>(List.of(file.toString()));
            IntStream.range(0, summary.columns().size()).forEach(i -> cells.add(row.get(i)));
            table.rowFrom("", cells);
        }
        return table.build();
    }
}
