package org.parikhsmt.count.digits;

import java.math.BigInteger;
import java.util.List;
import org.parikhsmt.linear.LinearForm;

/**
 * Equations {@code A x = b}, and the order in which to read the digits of x.
 *
 * @param columns the columns of A, each as a form over the row numbers
 * @param rightSide b
 * @param digits every digit that may be one; all others are zero
 */
public record Reading(List<LinearForm> columns, List<BigInteger> rightSide, List<Digit> digits) {}
