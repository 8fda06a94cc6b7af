package io.github.hiv4j.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class VersionTest {
    @Test
    void printsTheVersionOfTheBuild() throws IOException {
        Matcher version = Pattern.compile("<version>(.+?)</version>").matcher(Files.readString(Path.of("pom.xml")));
        assertThat(version.find()).isTrue();

        assertThat(Outcome.of("--version").out().strip()).isEqualTo("hiv4j " + version.group(1));
        assertThat(Outcome.of("list", "--version").out().strip()).isEqualTo("hiv4j " + version.group(1));
    }
}
