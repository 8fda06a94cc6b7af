/** Interventions and disruptions, declared apart from the model that they change. */
@NullMarked
package io.github.hiv4j.scenario;

import org.jspecify.annotations.NullMarked;
