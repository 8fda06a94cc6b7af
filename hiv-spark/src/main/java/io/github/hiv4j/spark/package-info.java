/** Runs ensembles and calibrations on an Apache Spark cluster. */
@NullMarked
package io.github.hiv4j.spark;

import org.jspecify.annotations.NullMarked;
