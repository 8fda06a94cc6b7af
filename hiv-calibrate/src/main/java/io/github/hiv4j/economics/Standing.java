package io.github.hiv4j.economics;

/** Where an option stands against the others, by its mean cost and burden. */
public enum Standing {
    /** It is the best choice at some willingness to pay. */
    ON_FRONTIER,
    /** Another option costs no more and leaves no more burden, and is better in one of the two. */
    DOMINATED,
    /** A mix of two other options does better: a costlier one averts burden at a lower ratio. */
    EXTENDEDLY_DOMINATED
}
