package io.github.hiv4j.compartment;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Inside;
import io.github.hiv4j.internal.access.Opaque;
import io.github.hiv4j.internal.definition.ImmutableQuotaSpec;
import io.github.hiv4j.internal.definition.QuotaSpec;
import io.github.hiv4j.strata.Group;

/**
 * The size of a flow as a programme reports it: so many people a year, or whatever keeps so many or such a share in a
 * state. Give it to {@link Flow#people(Quota)} or to a step of a cascade. It is shared among all who could move, evenly
 * unless weights or priorities say otherwise, and never takes more than there are.
 *
 * <p>A number that varies by dimensions is a quota for each of their cells. Scenarios that name the flow change the
 * number. What cannot be met is the output {@code shortfall_}<i>flow</i>, and a warning. Each setter returns a changed
 * copy.
 */
public final class Quota extends Opaque<QuotaSpec> {
    private static final long serialVersionUID = 1;

    private Quota(QuotaSpec spec) {
        super(spec);
    }

    /** So many people a year, such as circumcisions or tests. Those who are missed are not made up for later. */
    public static Quota perYear(Expression people) {
        return of(QuotaSpec.Kind.PER_YEAR, people, Group.all(), Group.all());
    }

    /** {@link #perYear(Expression)} with a plain number. */
    public static Quota perYear(double people) {
        return perYear(Expression.of(people));
    }

    /**
     * As many as keep this number of people in a group, such as those on ART. It makes up for all who leave and follows
     * the number as it changes. After a jump in the number, the gap closes with a mean delay of a month.
     */
    public static Quota keeping(Group kept, Expression people) {
        return of(QuotaSpec.Kind.KEEP_NUMBER, people, kept, Group.all());
    }

    /** {@link #keeping(Group, Expression)} with a plain number. */
    public static Quota keeping(Group kept, double people) {
        return keeping(kept, Expression.of(people));
    }

    /** As {@link #keeping(Group, Expression)}, for a share from 0 to 1 of a whole, such as sex workers without HIV. */
    public static Quota keepingShare(Group kept, Group whole, Expression share) {
        return of(QuotaSpec.Kind.KEEP_SHARE, share, kept.and(whole), whole);
    }

    /** {@link #keepingShare(Group, Group, Expression)} with a plain number. */
    public static Quota keepingShare(Group kept, Group whole, double share) {
        return keepingShare(kept, whole, Expression.of(share));
    }

    private static Quota of(QuotaSpec.Kind kind, Expression number, Group kept, Group whole) {
        return new Quota(ImmutableQuotaSpec.builder()
                .kind(kind)
                .number(number)
                .kept(kept)
                .whole(whole)
                .build());
    }

    /**
     * Each person's rate is in proportion to a weight, read at their levels. Those with a weight of 0 are not eligible.
     * The weights may change with time, and only their ratios matter.
     */
    public Quota byWeight(Expression weight) {
        requireUnset(spec().weight().isPresent(), "weights", "Multiply them together.");
        return new Quota(spec().withWeight(weight));
    }

    /**
     * Serves the first group, then the second with what is left, and so on; those in none come last. Weights apply within
     * each.
     */
    public Quota byPriority(Group... inOrder) {
        requireUnset(!spec().priority().isEmpty(), "priorities", "List all the groups in one call.");
        return new Quota(spec().withPriority(inOrder));
    }

    /**
     * Nobody is reached at more than this rate per year. The default is 52, a mean wait of a week. Fixed steps lower it to
     * what they can follow, about their number in a year.
     */
    public Quota noFasterThan(Expression perYear) {
        requireUnset(spec().fastest().isPresent(), "a fastest rate", "Give one.");
        return new Quota(spec().withFastest(perYear));
    }

    /** {@link #noFasterThan(Expression)} with a plain number. */
    public Quota noFasterThan(double perYear) {
        return noFasterThan(Expression.of(perYear));
    }

    /**
     * When more are kept than the number says, the rest are moved here, evenly, by the flow <i>flow</i>{@code
     * _withdrawal}. Without it a quota only starts people, and a run that holds too many has a warning.
     */
    public Quota withdrawingTo(Group place) {
        if (!spec().keeps()) {
            throw new BadInputException("A quota of people a year keeps nobody, so it has nobody to withdraw. "
                    + "Use keeping(...), or leave withdrawingTo(...) out.");
        }
        requireUnset(spec().withdrawalTo().isPresent(), "a place to withdraw to", "Give one.");
        return new Quota(spec().withWithdrawalTo(place));
    }

    private static void requireUnset(boolean set, String what, String fix) {
        if (set) {
            throw new BadInputException("A quota is given " + what + " twice. " + fix);
        }
    }

    private ImmutableQuotaSpec spec() {
        return ImmutableQuotaSpec.copyOf(Inside.of(this));
    }
}
