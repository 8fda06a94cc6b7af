package io.github.hiv4j.calibrate.sampler;

/**
 * One run of an algorithm that turns a posterior into parameter sets. The calibration calls {@link #start} or {@link
 * #restore}, then {@link #step} until that is false, and then {@link #sample}, all on one thread. Between steps it saves
 * checkpoints, reports progress and stops if cancelled. Give a sampler to {@code Method.of} to use it.
 */
public interface Sampler {
    /** How much of a task is done, in any unit. */
    record Status(String task, long done, long total) {}

    /** Sets up a fresh run. */
    default void start() {}

    /** Does a short piece of work, such as one iteration of all chains. False, with no work done, once none is left. */
    boolean step();

    /** Writes all that later steps depend on. A sampler that writes nothing starts afresh after a stop. */
    void save(SamplerState state);

    /** Takes up what {@link #save} wrote, in place of {@link #start}. */
    void restore(SamplerState state);

    /** How far the work has come. */
    Status status();

    /** What was found. */
    Sample sample();
}
