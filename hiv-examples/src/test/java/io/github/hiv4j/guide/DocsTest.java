package io.github.hiv4j.guide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the docs to the code. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(java|groovy|kotlin)\\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:|#)([^)#]+)");

    private static List<Path> files(String... endings) throws IOException {
        try (Stream<Path> all = Files.walk(ROOT)) {
            return all.filter(file -> Stream.of(endings).anyMatch(file.toString()::endsWith))
                    .filter(file -> !file.toString().matches(".*[/\\\\](target|out)[/\\\\].*"))
                    .sorted()
                    .toList();
        }
    }

    static List<Path> pages() throws IOException {
        return files(".md");
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    /** Each paragraph of an example stands in a source file, where a test runs it. */
    @Test
    void everyExampleIsRealCode() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Path file : files(".java", ".groovy", ".kts")) {
            sources.append(squeezed(Files.readString(file)));
        }
        List<String> missing = new ArrayList<>();
        int examples = 0;
        for (Path page : pages()) {
            for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); examples++) {
                Stream.of(block.group(2).split("\\n\\s*\\n"))
                        .filter(paragraph -> sources.indexOf(squeezed(paragraph)) < 0)
                        .forEach(paragraph -> missing.add(page + ": " + paragraph));
            }
        }
        assertThat(examples).isPositive();
        assertThat(missing).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFile(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }
}
