package io.github.hiv4j.command;

import io.github.hiv4j.io.DataFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the rare file that leaves its own format in doubt. */
final class FileOptions {
    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            order = 70,
            description = "'.' or ',', for files that leave it in doubt.")
    private @Nullable Character decimalMark;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 71,
            description = "The encoding of text files that are not Unicode, such as windows-1251.")
    private @Nullable Charset encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            order = 72,
            description = "The sheet to read, for workbooks that leave it in doubt.")
    private @Nullable String sheet;

    DataFile open(Path path) {
        DataFile file = DataFile.of(path);
        file = decimalMark == null ? file : file.decimalMark(decimalMark);
        file = encoding == null ? file : file.charset(encoding);
        return sheet == null ? file : file.sheet(sheet);
    }
}
