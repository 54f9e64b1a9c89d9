/**
 * Quantified formulas: simplification, instantiation, elimination, and the race between them and
 * the digit automata. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.quantify;

import org.jspecify.annotations.NullMarked;
