package io.github.hiv4j.internal.equations;

import io.github.hiv4j.internal.graph.Node;
import java.util.BitSet;
import java.util.List;

/**
 * How one number of a quota stands.
 *
 * @param who the people that it is for, in the modeller's words
 * @param keeps whether it keeps a number, and does not move so many a year
 * @param missing the people missed since the start; or those missing now, below 0 if there are too many
 * @param wanted the people that there should have been
 * @param tolerance how many may be missing by the error of solving, or by chance
 * @param abrupt not 0 while it empties a state or closes a gap, which no step is too long for
 * @param eligible the states of those who share it
 * @param states the states that it moves people between
 * @param declared its number first, and then all else that was declared of it
 */
public record QuotaStatus(
        String flow,
        String who,
        boolean keeps,
        Node missing,
        Node wanted,
        Node tolerance,
        Node abrupt,
        BitSet eligible,
        BitSet states,
        List<Node> declared) {
    /** The values that a run looks at when it stops. */
    public List<Node> watched() {
        return List.of(missing, wanted, tolerance, abrupt);
    }
}
