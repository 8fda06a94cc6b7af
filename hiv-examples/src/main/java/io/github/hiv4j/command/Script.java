package io.github.hiv4j.command;

import groovy.lang.Binding;
import groovy.lang.GroovyRuntimeException;
import groovy.lang.GroovyShell;
import io.github.hiv4j.compartment.Compartment;
import io.github.hiv4j.input.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.control.customizers.ImportCustomizer;
import org.codehaus.groovy.control.messages.SyntaxErrorMessage;
import org.codehaus.groovy.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** Runs a Groovy script, and reports its faults by line. */
final class Script {
    /** Not the file's own name, which Groovy would make a class that may hide one of the library's. */
    private static final String NAME = "ModelScript.groovy";

    private static final List<String> IMPORTED = List.of(
            "calibrate",
            "cascade",
            "compartment",
            "expression",
            "health",
            "io",
            "mixing",
            "model",
            "models",
            "population",
            "prevention",
            "progression",
            "random",
            "result",
            "scenario",
            "simulation",
            "spectrum",
            "strata",
            "transmission");

    private Script() {}

    /** The value of the script's last statement. What it prints goes to {@code printed}, apart from the results. */
    static @Nullable Object evaluate(Path file, PrintWriter printed) {
        Binding given = new Binding();
        given.setVariable("here", file.toAbsolutePath().normalize().getParent());
        given.setVariable("out", printed);
        String text = read(file);
        try {
            return new GroovyShell(Script.class.getClassLoader(), given, configuration()).evaluate(text, NAME);
        } catch (MultipleCompilationErrorsException faults) {
            throw new BadInputException(faults.getErrorCollector().getErrors().stream()
                    .map(fault -> fault instanceof SyntaxErrorMessage syntax
                            ? explain(file, syntax.getCause())
                            : file + ": " + faults.getMessage())
                    .toList());
        } catch (Exception | AssertionError | StackOverflowError failure) {
            throw new BadInputException(explain(file, failure));
        } finally {
            printed.flush();
        }
    }

    private static String read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException("There is no script " + file + ". Check its path.");
        }
        try {
            return Files.readString(file).replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException other) {
            throw new BadInputException(file + " is not UTF-8 text. Save it as UTF-8.");
        } catch (IOException failure) {
            throw new BadInputException("Cannot read " + file + ": " + failure);
        }
    }

    private static CompilerConfiguration configuration() {
        ImportCustomizer imports = new ImportCustomizer()
                .addStaticImport(Compartment.class.getName(), "SUSCEPTIBLE")
                .addStaticImport(Compartment.class.getName(), "INFECTED");
        IMPORTED.forEach(name -> imports.addStarImports("io.github.hiv4j." + name));
        CompilerConfiguration configuration = new CompilerConfiguration().addCompilationCustomizers(imports);
        configuration.setDisabledGlobalASTTransformations(Set.of("groovy.grape.GrabAnnotationTransformation"));
        return configuration;
    }

    private static String explain(Path file, SyntaxException fault) {
        return file + ", line " + fault.getStartLine() + ", column " + fault.getStartColumn() + ": "
                + fault.getOriginalMessage().strip();
    }

    private static List<String> explain(Path file, Throwable failure) {
        String place = Arrays.stream(failure.getStackTrace())
                .filter(frame -> NAME.equals(frame.getFileName()) && frame.getLineNumber() > 0)
                .findFirst()
                .map(frame -> file + ", line " + frame.getLineNumber())
                .orElse(file.toString());
        List<String> problems = failure instanceof BadInputException bad
                ? bad.problems()
                : List.of(
                        failure instanceof GroovyRuntimeException
                                ? String.valueOf(failure.getMessage())
                                : failure.toString());
        return problems.stream().map(problem -> place + ": " + problem).toList();
    }
}
