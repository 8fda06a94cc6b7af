package io.github.hiv4j.benchmarks;

import io.github.hiv4j.expression.Parameter;
import io.github.hiv4j.expression.ParameterSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A program under {@code peers/}. It reads sets from a file, and prints its time and then a line of answers a set. */
record Peer(String name, List<String> command) {
    /** The seconds of one pass over all the sets, and each set's answers; none for a run that failed. */
    record Outcome(double seconds, List<double[]> answers) {}

    static Peer c(Track track, String model) throws IOException {
        String program = track.scratch(model).toString();
        String source = track.home().resolve("peers/c/" + model + ".c").toString();
        Programs.output(List.of("gcc", "-O3", "-march=native", source, "-o", program, "-lm"));
        return new Peer("c", List.of(program));
    }

    static Peer script(Track track, String name, String interpreter, String file) {
        return new Peer(
                name, List.of(interpreter, track.home().resolve("peers/" + file).toString()));
    }

    Outcome run(Track track, String workload, List<Parameter> parameters, List<ParameterSet> sets) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add(parameters.stream().map(Parameter::name).collect(Collectors.joining(",")));
        for (ParameterSet set : sets) {
            lines.add(parameters.stream()
                    .map(each -> Double.toString(set.get(each)))
                    .collect(Collectors.joining(",")));
        }
        List<String> full = new ArrayList<>(command);
        Path file = Files.write(track.scratch(track.benchmark() + ".csv"), lines);
        full.addAll(List.of(file.toString(), workload, Double.toString(track.budget() / 2)));
        List<String> output = Programs.output(full);
        return new Outcome(
                Double.parseDouble(output.get(0)),
                output.stream()
                        .skip(1)
                        .map(line -> line.equals("failed")
                                ? new double[0]
                                : Arrays.stream(line.split(","))
                                        .mapToDouble(Double::parseDouble)
                                        .toArray())
                        .toList());
    }
}
