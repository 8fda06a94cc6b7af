package io.github.hiv4j.internal.agent;

import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** The inputs of ready steps that other ready steps of the same run need. Each is 0 where its step is absent. */
public final class CareInputs {
    /** Each person's rate of testing, per year. */
    public IntToDoubleFunction testingRate = person -> 0;

    /** How many years acute infection lasts. */
    public DoubleSupplier acuteYears = () -> 0;
}
