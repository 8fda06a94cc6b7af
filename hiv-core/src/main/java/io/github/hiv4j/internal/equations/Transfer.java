package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.graph.Node;

/**
 * A move with its size.
 *
 * @param source the state left, or {@link Move#OUTSIDE}
 * @param destination the state entered, or {@link Move#OUTSIDE}
 * @param rate a year, for each person in the source if {@code perHead}, and otherwise in all
 * @param people people a year, or for an event people at once
 */
public record Transfer(String flow, int source, int destination, Node rate, boolean perHead, Node people) {}
