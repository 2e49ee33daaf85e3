package org.epitome.io.vectors;

/** Arithmetic on vectors of one size. The order of the sums is fixed, and so is every bit. */
public final class Vectors {
  private Vectors() {}

  public static float dot(float[] one, float[] other) {
    // Four sums, because each addition would otherwise wait for the one before.
    float first = 0;
    float second = 0;
    float third = 0;
    float fourth = 0;
    int i = 0;
    for (; i + 4 <= one.length; i += 4) {
      first += one[i] * other[i];
      second += one[i + 1] * other[i + 1];
      third += one[i + 2] * other[i + 2];
      fourth += one[i + 3] * other[i + 3];
    }
    for (; i < one.length; i++) {
      first += one[i] * other[i];
    }
    return first + second + third + fourth;
  }

  public static double length(float[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Adds {@code factor} times {@code addend} to {@code sum}. */
  public static void add(float[] sum, float factor, float[] addend) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * addend[i];
    }
  }
}
