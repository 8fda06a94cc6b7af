/* The two-stage Monte Carlo filter of peru.c. The target ranges are assumed, not the paper's. */
#include <stdint.h>

enum { ACCEPTED = 200, TRIES = 50, FIRST_HELD = 11, LAST_HELD = 20 };

static const double PRIOR[COUNT(NAMES)][2] = {
    {0.2, 0.4},     {0.05, 0.1},  {1, 2},     {4, 6},         {1.1, 2}, {3, 12},
    {2, 6},         {1, 3},       {0.06, 0.08}, {0.11, 0.33}, {1, 1.5}, {0.5, 1},
    {0.78, 1},      {40, 60},     {2, 5},     {1, 2},         {0.7, 0.9}, {0.001, 0.002},
    {3, 7},         {0.3, 0.7},   {0.119, 0.128}, {0.04, 0.06}, {0.2, 0.4}, {0.25, 0.8}};
static const double TARGET[5][2] = {
    {0.119, 0.128}, {0.192, 0.288}, {0.1248, 0.1872}, {0.1088, 0.1632}, {0.86, 0.90}};

static struct Counts { long first_draws, first_passes, second_draws, solved; } counts;

/* SplitMix64 (Steele, Lea and Flood, 2014). */
static double uniform(uint64_t *generator) {
  uint64_t z = *generator += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return ((z ^ z >> 31) >> 11) * 0x1p-53;
}

static void draw(uint64_t *generator, double *set, bool hold_transmission) {
  FOR(i, COUNT(NAMES)) {
    if (hold_transmission && i >= FIRST_HELD && i <= LAST_HELD) continue;
    set[i] = PRIOR[i][0] + (PRIOR[i][1] - PRIOR[i][0]) * uniform(generator);
  }
}

static bool meets(const double *set, int targets) {
  if (chronic_diagnosis((const Parameters *)set) < 0) return false;
  counts.solved++;
  double answers[5];
  if (!history(set, answers)) return false;
  FOR(t, targets) if (!(answers[t] >= TARGET[t][0] && answers[t] <= TARGET[t][1])) return false;
  return true;
}

/* Finds the accepted set of the given number. Set 0 restarts the generator, so passes are equal. */
static bool next_accepted(const double *number, double *set) {
  static uint64_t generator;
  if (*number == 0) generator = 1, counts = (struct Counts){0};
  for (;;) {
    draw(&generator, set, false);
    counts.first_draws++;
    if (!meets(set, 1)) continue;
    counts.first_passes++;
    FOR(attempt, TRIES) {
      draw(&generator, set, true);
      counts.second_draws++;
      if (meets(set, 5)) return true;
    }
  }
}

static void race_calibration(double seconds) {
  double numbers[ACCEPTED];
  FOR(i, ACCEPTED) numbers[i] = i;
  race(next_accepted, (Sets){ACCEPTED, 1, numbers}, COUNT(NAMES), seconds);
  fprintf(stderr, "stage 1: %ld draws, %ld passed; stage 2: %ld draws, %d accepted; %ld solved\n",
          counts.first_draws, counts.first_passes, counts.second_draws, ACCEPTED, counts.solved);
}
