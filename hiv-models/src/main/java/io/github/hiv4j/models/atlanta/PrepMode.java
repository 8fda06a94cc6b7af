package io.github.hiv4j.models.atlanta;

import java.util.Locale;

/** How indicated men start PrEP. */
public enum PrepMode {
    /** Only in the week of a negative test, so more screening brings more PrEP. */
    LINKED,
    /** In any week. */
    UNLINKED;

    /** The name in lower case, with which the names of its scenarios begin. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
