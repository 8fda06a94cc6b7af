package io.github.hiv4j.agent;

import io.github.hiv4j.expression.ParameterSet;
import io.github.hiv4j.scenario.Scenario;

/** What makes one run of a model differ from another. */
record Settings(ParameterSet parameters, Scenario scenario, long seed, long run) {}
