/**
 * Minimal automata for sets of integer vectors, with product, complement and projection. They know
 * no terms. Internal: not part of the public API.
 */
@NullMarked
package org.parikhsmt.automaton.digits;

import org.jspecify.annotations.NullMarked;
