package org.parikhsmt.count;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Draws solutions of a counted product that has some. The counts number the solutions from 0, so a
 * uniform number gives a uniform solution.
 */
final class Sampler extends Lookahead<List<BigInteger>> {
  /** A batch costs two runs of each automaton that it meets, however small it is. */
  private static final int FIRST_BATCH = 256;

  private static final long BATCH_BYTES = 64L << 20;

  /** The solution of a part with this number is wanted for that draw of the batch. */
  private record Request(Factor part, BigInteger rank, int draw) {}

  private final CartesianProduct root;
  private final int constants;
  private final Decomposition decomposition;
  private final Supplier<BigInteger> ranks;
  private final long largestBatch;
  private List<BigInteger[]> solutions = List.of();
  private long batch = FIRST_BATCH;
  private Iterator<BigInteger[]> ready = Collections.emptyIterator();

  Sampler(
      CartesianProduct root,
      int constants,
      Decomposition decomposition,
      Supplier<BigInteger> ranks) {
    this.root = root;
    this.constants = constants;
    this.decomposition = decomposition;
    this.ranks = ranks;
    long each = 200 + 300L * constants + root.count().bitLength();
    largestBatch = Math.max(1, Math.min(BATCH_BYTES, decomposition.budget.memory() / 4) / each);
  }

  /** Numbers from 0 to below the count, by rejection, which favours none. */
  static Supplier<BigInteger> uniform(BigInteger count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int bits = count.subtract(BigInteger.ONE).bitLength();
    byte[] bytes = new byte[(bits + 7) / 8];
    return () -> {
      BigInteger rank;
      do {
        random.nextBytes(bytes);
        rank = new BigInteger(1, bytes).shiftRight(8 * bytes.length - bits);
      } while (rank.compareTo(count) >= 0);
      return rank;
    };
  }

  @Override
  List<BigInteger> find() {
    decomposition.budget.spend(50L + 10L * constants);
    if (!ready.hasNext()) {
      draw((int) Math.min(batch, largestBatch));
      ready = solutions.iterator();
      batch = Math.min(16 * batch, largestBatch);
    }
    return List.of(ready.next());
  }

  private void draw(int size) {
    solutions = new ArrayList<>();
    Map<Factor, List<Request>> byConjunction = new LinkedHashMap<>();
    Deque<Request> pending = new ArrayDeque<>();
    for (int i = 0; i < size; i++) {
      solutions.add(new BigInteger[constants]);
      distribute(root, ranks.get(), i, pending);
      while (!pending.isEmpty()) {
        decomposition.budget.spend(200);
        Request request = pending.pop();
        if (request.part().isConjunction()) {
          byConjunction.computeIfAbsent(request.part(), part -> new ArrayList<>()).add(request);
        } else {
          descend(request, pending);
        }
      }
    }
    byConjunction.forEach(
        (part, requests) -> {
          List<BigInteger[]> points =
              requireNonNull(decomposition.points(part))
                  .at(requests.stream().map(Request::rank).toList());
          for (int i = 0; i < points.size(); i++) {
            part.write(points.get(i), solutions.get(requests.get(i).draw()));
          }
        });
  }

  /** Branches take consecutive ranges of numbers. */
  private void descend(Request request, Deque<Request> pending) {
    BigInteger rank = request.rank();
    for (CartesianProduct branch : decomposition.branches(request.part())) {
      BigInteger count = branch.count();
      if (rank.compareTo(count) < 0) {
        distribute(branch, rank, request.draw(), pending);
        return;
      }
      rank = rank.subtract(count);
    }
    throw new IllegalStateException("a rank exceeds its count");
  }

  /** The parts of a product take the digits of the number, in a mixed radix. */
  private void distribute(
      CartesianProduct product, BigInteger rank, int draw, Deque<Request> pending) {
    product.write(solutions.get(draw));
    BigInteger rest = rank;
    for (Factor part : product.parts()) {
      BigInteger[] division = rest.divideAndRemainder(requireNonNull(part.count));
      pending.push(new Request(part, division[1], draw));
      rest = division[0];
    }
  }
}
