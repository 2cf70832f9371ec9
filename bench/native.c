/* Times one TA-Lib function on the highs, lows and closes that it reads. It prints nanoseconds a bar, and the last value. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include "ta_libc.h"

enum { BARS = 200000, WARM_UP = 20, ROUNDS = 41 };
static double high[BARS], low[BARS], close[BARS], first[BARS], second[BARS], third[BARS];

static int run(const char *id, int length) {
  int start, count = 0;
#define IS(name) (strcmp(id, name) == 0)
  if (IS("sma")) TA_SMA(0, BARS - 1, close, length, &start, &count, first);
  if (IS("highest")) TA_MAX(0, BARS - 1, high, length, &start, &count, first);
  if (IS("lowest")) TA_MIN(0, BARS - 1, low, length, &start, &count, first);
  if (IS("linreg")) TA_LINEARREG(0, BARS - 1, close, length, &start, &count, first);
  if (IS("ema")) TA_EMA(0, BARS - 1, close, length, &start, &count, first);
  if (IS("rsi")) TA_RSI(0, BARS - 1, close, length, &start, &count, first);
  if (IS("macd")) TA_MACD(0, BARS - 1, close, length, 26, 9, &start, &count, first, second, third);
  if (IS("bbands")) TA_BBANDS(0, BARS - 1, close, length, 2, 2, TA_MAType_SMA, &start, &count, first, second, third);
  if (IS("stoch")) TA_STOCH(0, BARS - 1, high, low, close, length, 3, TA_MAType_SMA, 3, TA_MAType_SMA, &start, &count, first, second);
  return count;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static int ascending(const void *a, const void *b) { return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b); }

int main(int argc, char **argv) {
  if (argc != 3 || fread(high, 8, BARS, stdin) + fread(low, 8, BARS, stdin) + fread(close, 8, BARS, stdin) != 3 * BARS) return 1;
  TA_Initialize();
  double times[WARM_UP + ROUNDS];
  int count = 0;
  for (int round = 0; round < WARM_UP + ROUNDS; round++) {
    double start = now();
    count = run(argv[1], atoi(argv[2]) + round % 2);
    times[round] = (now() - start) / BARS;
  }
  if (count == 0) return 1;
  qsort(times + WARM_UP, ROUNDS, sizeof *times, ascending);
  printf("%g %.17g\n", times[WARM_UP + ROUNDS / 2], first[count - 1]);
}
