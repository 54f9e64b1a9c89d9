/**
 * Variables with few values as a theory of the search, by lazy clause generation. Internal: not
 * part of the public API.
 */
@NullMarked
package org.parikhsmt.theory.domain;

import org.jspecify.annotations.NullMarked;
