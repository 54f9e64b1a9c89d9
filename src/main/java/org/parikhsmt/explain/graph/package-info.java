/**
 * Solution graphs and their path decompositions: two constructions, and checkers. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.explain.graph;

import org.jspecify.annotations.NullMarked;
