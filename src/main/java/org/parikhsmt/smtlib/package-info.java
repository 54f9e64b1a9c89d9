/**
 * Reads SMT-LIB scripts and runs their commands. Internal: not part of the public API.
 *
 * <p>{@code Encodings} turns the input into bytes, {@code Cutter} cuts them into commands, the
 * grammar parses each one while {@code TermBuilder} makes its terms, and {@code Interpreter} or
 * {@code Problem} acts on the result.
 */
@NullMarked
package org.parikhsmt.smtlib;

import org.jspecify.annotations.NullMarked;
