package io.github.hiv4j.transmission;

import io.github.hiv4j.expression.Expression;
import io.github.hiv4j.expression.People;
import io.github.hiv4j.input.BadInputException;
import io.github.hiv4j.internal.access.Opaque;
import io.github.hiv4j.internal.definition.PartnershipSpec;
import io.github.hiv4j.strata.Group;
import org.jspecify.annotations.Nullable;

/** A kind of partnership: how many people have, with whom, and the chance of transmission in each. */
public final class Partnership extends Opaque<PartnershipSpec> {
    private static final long serialVersionUID = 1;

    private Partnership(PartnershipSpec spec) {
        super(spec);
    }

    /** Starts a partnership. Scenarios change its partners a year by this name. */
    public static Builder builder(String name) {
        return new Builder(name);
    }

    private static Expression proportionate(Expression perYear) {
        Expression offered = perYear.times(People.in(Group.all(), perYear.dimensions()));
        return perYear.dimensions().isEmpty()
                ? perYear
                : perYear.times(offered.times(offered.sum(perYear.dimensions()).inverseOrZero())
                        .ofPartner());
    }

    /** Gathers a partnership. Not thread-safe. */
    public static final class Builder {
        private final String name;
        private @Nullable Expression perYear;
        private @Nullable Kernel kernel;
        private MixingRule mixing = Partnership::proportionate;

        private Builder(String name) {
            this.name = name;
        }

        /** New partners per person per year. */
        public Builder partnersPerYear(double partners) {
            return partnersPerYear(Expression.of(partners));
        }

        /** New partners per person per year, which may vary by strata and time. */
        public Builder partnersPerYear(Expression partners) {
            perYear = partners;
            return this;
        }

        /** Who pairs with whom. By default everybody picks in proportion to the partnerships on offer. */
        public Builder mixing(MixingRule rule) {
            mixing = rule;
            return this;
        }

        /** Transmission within one partnership. */
        public Builder kernel(Kernel transmission) {
            kernel = transmission;
            return this;
        }

        /** The partnership. Its numbers are checked when the model is built. */
        public Partnership build() {
            if (name.isBlank() || kernel == null) {
                throw new BadInputException("Partnership '" + name + "' needs a name and a kernel(...).");
            }
            if (perYear == null && !kernel.isRate()) {
                throw new BadInputException("Partnership '" + name + "' has no partnersPerYear(...). Give it.");
            }
            Kernel chosen = kernel;
            String label = name;
            return new Partnership(new PartnershipSpec(
                    name,
                    perYear == null ? Expression.of(1) : perYear,
                    mixing::partners,
                    risk -> chosen.chance(label, risk)));
        }
    }
}
