/* What the C peers share: the command line, the file of sets, timing and the solvers.
 *
 *   gcc -O3 -march=native MODEL.c -o MODEL -lm
 *   ./MODEL SETS.csv WORKLOAD SECONDS
 *
 * SETS.csv has a header of parameter names and a row per set. The workload is repeated for SECONDS
 * of CPU time. The output is the least CPU seconds of one pass over all the sets, then a line of
 * answers per set, or "failed". Define STATES, the length of the state, before including this file.
 */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* glibc has vector forms of exp and log, but announces them only under -ffast-math. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(SCALAR_MATH)
double exp(double) __attribute__((const, simd("notinbranch")));
double log(double) __attribute__((const, simd("notinbranch")));
#endif

#define ALIGNED _Alignas(64)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define FOR(i, n) for (int i = 0; i < (n); i++)
/* A short loop that is one or two vectors long. Unrolled first, it would often stay scalar. */
#define FOR_LANES(i, n) _Pragma("GCC unroll 1") FOR(i, n)

/* A model lists its parameters once, as X(name) X(name) ..., for both its struct and its names. */
#define AS_FIELD(name) double name;
#define AS_NAME(name) #name,

static _Noreturn void refuse(const char *problem, const char *subject) {
  fprintf(stderr, "%s: %s\n", problem, subject);
  exit(2);
}

/* ---- Solvers. Steps are counted from the start of a run, so that times do not drift. ---- */

/* Need not write the rates of padding, which stay 0. */
typedef void Derivative(void *model, double time, const double *state, double *rate);

static inline void rk4(Derivative *derivative, void *model, double *restrict y, double start,
                       int steps_a_year, int from_step, int to_step) {
  ALIGNED double k[STATES] = {0}, sum[STATES], trial[STATES];
  const double h = 1.0 / steps_a_year;
  for (int step = from_step; step < to_step; step++) {
    const double middle = start + (step + 0.5) * h;
    derivative(model, start + step * h, y, k);
    FOR(i, STATES) sum[i] = y[i] + h / 6 * k[i], trial[i] = y[i] + h / 2 * k[i];
    derivative(model, middle, trial, k);
    FOR(i, STATES) sum[i] += h / 3 * k[i], trial[i] = y[i] + h / 2 * k[i];
    derivative(model, middle, trial, k);
    FOR(i, STATES) sum[i] += h / 3 * k[i], trial[i] = y[i] + h * k[i];
    derivative(model, start + (step + 1) * h, trial, k);
    FOR(i, STATES) y[i] = sum[i] + h / 6 * k[i];
  }
}

/* Stops and returns false as soon as a state is negative. */
static inline bool euler(Derivative *derivative, void *model, double *restrict y, double start,
                         int steps_a_year, int from_step, int to_step) {
  ALIGNED double k[STATES] = {0};
  const double h = 1.0 / steps_a_year;
  for (int step = from_step; step < to_step; step++) {
    derivative(model, start + step * h, y, k);
    long negative = 0;
    FOR(i, STATES) y[i] += h * k[i], negative += !(y[i] >= 0);
    if (negative) return false;
  }
  return true;
}

/* ---- The file of sets ---- */

typedef struct {
  int count, width;
  double *values; /* a row per set, in the order of the names asked for */
} Sets;

enum { MAX_COLUMNS = 1024 };

static int split(char *line, char *cells[MAX_COLUMNS]) {
  int count = 0;
  line[strcspn(line, "\r\n")] = '\0';
  while (line && count < MAX_COLUMNS) cells[count++] = strsep(&line, ",");
  return count;
}

static Sets read_sets(const char *path, const char *const *names, int width) {
  FILE *file = fopen(path, "r");
  char *line = NULL, *cells[MAX_COLUMNS];
  size_t capacity = 0;
  if (!file || getline(&line, &capacity, file) < 0) refuse("Cannot read", path);
  int columns = split(line, cells), column[width];
  FOR(p, width) {
    column[p] = -1;
    FOR(c, columns) if (!strcmp(cells[c], names[p])) column[p] = c;
    if (column[p] < 0) refuse("Missing column", names[p]);
  }
  Sets sets = {0, width, NULL};
  while (getline(&line, &capacity, file) >= 0) {
    if (strchr("\r\n", line[0])) continue;
    if (split(line, cells) != columns) refuse("A row is not as long as the header", path);
    sets.values = realloc(sets.values, sizeof(double) * width * (sets.count + 1));
    if (!sets.values) refuse("Out of memory", path);
    FOR(p, width) {
      char *cell = cells[column[p]], *end;
      double value = strtod(cell, &end);
      if (end == cell || *end || !isfinite(value)) refuse("Not a number in column", names[p]);
      sets.values[sets.count * width + p] = value;
    }
    sets.count++;
  }
  if (!sets.count) refuse("No sets", path);
  free(line);
  fclose(file);
  return sets;
}

/* ---- Timing ---- */

/* Fills the answers of one set; false if its run failed. */
typedef bool Run(const double *parameters, double *answers);

static double cpu_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

/* Checks the command line, and returns the index of its workload in a list that ends with NULL. */
static int workload(int argc, char **argv, const char *const *known) {
  if (argc != 4) refuse("Usage", "PROGRAM SETS.csv WORKLOAD SECONDS");
  char *end;
  double seconds = strtod(argv[3], &end);
  if (end == argv[3] || *end || !isfinite(seconds)) refuse("Not a number of seconds", argv[3]);
  for (int i = 0; known[i]; i++)
    if (!strcmp(argv[2], known[i])) return i;
  refuse("Unknown workload", argv[2]);
}

/* `run` is volatile so that the compiler cannot merge repeats. */
static void race(Run *volatile run, Sets sets, int answer_count, double seconds) {
  double(*answers)[answer_count] = malloc(sets.count * sizeof *answers);
  bool *finished = malloc(sets.count * sizeof *finished);
  if (!answers || !finished) refuse("Out of memory", "answers");
  double least = INFINITY, start = cpu_seconds(), after;
  int passes = 1;
  do {
    double before = cpu_seconds();
    FOR(pass, passes) FOR(s, sets.count) finished[s] = run(sets.values + s * sets.width, answers[s]);
    after = cpu_seconds();
    if (after > before) least = fmin(least, (after - before) / passes);
    if (after - before < 1e-3) passes *= 2; /* reading the clock would show in a short pass */
  } while (after - start < seconds || isinf(least));

  printf("%.9g\n", least);
  FOR(s, sets.count) {
    if (finished[s]) FOR(a, answer_count) printf(a ? ",%.17g" : "%.17g", answers[s][a]);
    puts(finished[s] ? "" : "failed");
  }
  free(answers);
  free(finished);
}
