package io.github.hiv4j.benchmarks;

import io.github.hiv4j.models.baltimore.Baltimore;
import io.github.hiv4j.tutorial.FirstModel;

/** A fresh JVM that builds a model and runs it once with default settings, against one that only prints a line. */
public final class Startup {
    private Startup() {}

    /** Takes the model's name. */
    public static void main(String[] arguments) {
        switch (arguments[0]) {
            case "readme" -> System.out.println(FirstModel.simulation().run().value("prevalence", 2040));
            case "baltimore" -> System.out.println(Baltimore.simulation().run().value("prev", 2020));
            default -> System.out.println("hello");
        }
    }

    static void race(Track track, String model) {
        track.report("empty_jvm", seconds(track, model), seconds(track, "none"));
    }

    private static double seconds(Track track, String model) {
        return track.wallSeconds(() -> Programs.output(Programs.java(Startup.class, model)));
    }
}
