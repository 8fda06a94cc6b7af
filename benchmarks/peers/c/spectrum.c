/* Spectrum's adult model in single ages with r-hybrid transmission, under the rules of version 6.2
 * on and with ART shared out by the weighted rule. Workload "history": 1980 to 2020. Its inputs are
 * in SETS.csv.inputs, laid out as the struct below. Answers: prevalence at 15-49, and in pregnancy.
 * Ages run along vectors, and the states on ART are skipped until there is ART. */
enum { AGES = 66, LANES = 8, BLOCKS = 9, ROW = LANES * BLOCKS, STAGES = 7, YEARS = 41, STATES = 1 };
enum { FIRST_YEAR = 1980, SEED_YEAR = 1982, ADULT_BLOCKS = 5 /* those that hold ages 15 to 50 */ };
#include "peer.h"

#define PARAMETERS(X) X(log_r_start) X(log_r_end) X(log_r_speed) X(r_midpoint) X(r_slope_2003) \
  X(r_slope_2008) X(r_slope_2013) X(r_slope_2018) X(log_seed) X(fertility_factor)
typedef struct { PARAMETERS(AS_FIELD) } Parameters;
static const char *const NAMES[] = {PARAMETERS(AS_NAME)};

typedef double Lanes __attribute__((vector_size(8 * LANES)));
typedef long Mask __attribute__((vector_size(8 * LANES)));
typedef Lanes Ages[BLOCKS];

static struct {
  Ages population[2], at_infection[2][STAGES], progression[2][STAGES], mortality[2][STAGES];
  Ages excess[2][STAGES], art_excess[2][STAGES], fertility_on_art;
  Ages survival[YEARS][2], migrants[YEARS][2], age_ratio[YEARS][2], fertility[YEARS];
  Ages relative_fertility[YEARS][STAGES], art_mortality[YEARS][2][STAGES][3];
  double survival_over_80[YEARS][2], entrants[YEARS][2], entrants_untreated[YEARS][2][STAGES];
  double entrants_on_art[YEARS][2][STAGES][3], target[YEARS][2], is_coverage[YEARS][2];
  double sex_ratio[YEARS], dropout[YEARS], first_stage[YEARS], special[YEARS], pregnant[YEARS];
  double first_art_year, mortality_weight, infectiousness_on_art;
} in;

/* With HIV: untreated, and then the three durations on ART. */
typedef struct { Ages negative, hiv[STAGES][4]; } Sex;

static const double H = 0.1, TINY = 1e-300;
static Ages ADULT, YOUNGEST, FIFTY; /* 1 at ages 15-49, at 15 and at 50 */

static inline double total(Lanes x) { return x[0] + x[1] + x[2] + x[3] + (x[4] + x[5] + x[6] + x[7]); }
static inline Lanes least(Lanes a, Lanes b) { Mask m = a < b; return (Lanes)((m & (Mask)a) | (~m & (Mask)b)); }

static inline void age(Lanes *people, const Lanes *survival, double oldest_survival, double entrants) {
  double oldest = people[BLOCKS - 1][(AGES - 1) % LANES] * oldest_survival;
  Lanes younger = (Lanes){0} + entrants;
  FOR(b, BLOCKS) {
    Lanes own = people[b];
    people[b] = survival[b] * __builtin_shuffle(younger, own, (Mask){7, 8, 9, 10, 11, 12, 13, 14});
    younger = own;
  }
  people[BLOCKS - 1][(AGES - 1) % LANES] += oldest;
}

static inline Lanes with_hiv(const Sex *y, int b, int kinds) {
  Lanes sum = {0};
  FOR(m, STAGES) FOR(u, kinds) sum += y->hiv[m][u][b];
  return sum;
}

static inline Lanes fertile(const Sex *y, int b, int t) {
  Lanes early = {0}, established = {0};
  FOR(m, STAGES) {
    early += in.relative_fertility[t][m][b] * (y->hiv[m][0][b] + y->hiv[m][1][b]);
    established += y->hiv[m][2][b] + y->hiv[m][3][b];
  }
  return early + in.fertility_on_art[b] * established;
}

static inline void start_art(Sex *y, int s, int t, int k, const Ages *eligible, double on_art) {
  double by_stage[STAGES], deaths[STAGES], all = 0, all_deaths = 0;
  FOR(m, STAGES) {
    Lanes people = {0}, dying = {0};
    FOR(b, BLOCKS) people += eligible[m][b], dying += eligible[m][b] * in.mortality[s][m][b];
    all += by_stage[m] = total(people), all_deaths += deaths[m] = total(dying);
  }
  double w = H * (k + 1), scale = in.is_coverage[t][s] ? on_art + all : 1;
  double places = in.is_coverage[t][s] == in.is_coverage[t - 1][s]
                      ? ((1 - w) * in.target[t - 1][s] + w * in.target[t][s]) * scale - on_art
                      : (in.target[t][s] * scale - on_art) * H / (1 - H * k);
  if (places > 0) FOR(m, STAGES) {
    if (!(by_stage[m] > 0)) continue;
    double share = fmin(1, places * ((1 - in.mortality_weight) / all +
                                     in.mortality_weight * deaths[m] / all_deaths / by_stage[m]));
    FOR(b, BLOCKS) {
      Lanes starting = least(share * eligible[m][b], y->hiv[m][0][b]);
      y->hiv[m][0][b] -= starting, y->hiv[m][1][b] += starting;
    }
  }
}

static inline __attribute__((always_inline)) void
sub_step(Sex *y, int t, int k, double r, double seed, double factor, const Lanes *births, bool art) {
  Lanes everybody = {0}, infectious = {0};
  double at_risk[2], exposed[2];
  FOR(s, 2) {
    Lanes negative = {0}, weighted = {0};
    FOR(b, ADULT_BLOCKS) {
      Lanes weight = ADULT[b] + (1 - H * k) * (FIFTY[b] - YOUNGEST[b]), untreated = {0}, treated = {0};
      FOR(m, STAGES) {
        untreated += y[s].hiv[m][0][b];
        if (art) treated += y[s].hiv[m][1][b] + y[s].hiv[m][2][b] + y[s].hiv[m][3][b];
      }
      everybody += weight * (y[s].negative[b] + untreated + treated);
      infectious += weight * (untreated + in.infectiousness_on_art * treated);
      negative += ADULT[b] * y[s].negative[b];
      weighted += ADULT[b] * y[s].negative[b] * in.age_ratio[t][s][b];
    }
    at_risk[s] = total(negative), exposed[s] = total(weighted);
  }
  double force = r * total(infectious) / total(everybody) + seed;
  double by_sex[2] = {at_risk[0], in.sex_ratio[t] * at_risk[1]}, leaving = H * in.dropout[t];
  FOR(s, 2) {
    double scale = H * force * (at_risk[0] + at_risk[1]) * by_sex[s] / (by_sex[0] + by_sex[1]) / exposed[s];
    Ages eligible[STAGES];
    Lanes on_art = {0};
    FOR(b, BLOCKS) {
      Lanes infected = scale * in.age_ratio[t][s][b] * y[s].negative[b], arriving = {0}, pregnant = {0};
      y[s].negative[b] -= infected;
      if (art && s == 1 && b < ADULT_BLOCKS && in.pregnant[t] && in.first_stage[t] > 0)
        pregnant = factor * births[b] / (y[s].negative[b] + factor * fertile(y + s, b, t) + TINY);
      FOR(m, STAGES) {
        Ages *x = y[s].hiv[m];
        Lanes untreated = x[0][b], dying = in.mortality[s][m][b], change = {0};
        if (art) {
          Lanes a0 = x[1][b], a1 = x[2][b], a2 = x[3][b];
          Lanes staying = 1 - leaving - H * in.art_excess[s][m][b];
          const Ages *rate = in.art_mortality[t][s][m];
          dying *= untreated / (untreated + a0 + a1 + a2 + TINY);
          on_art += x[1][b] = a0 * (staying - 2 * H - H * rate[0][b]);
          on_art += x[2][b] = a1 * (staying - 2 * H - H * rate[1][b]) + 2 * H * a0;
          on_art += x[3][b] = a2 * (staying - H * rate[2][b]) + 2 * H * a1;
          change = leaving * (m == 0 ? a0 + a1 + a2 : a0 + a1);
          if (m > 0) y[s].hiv[m - 1][0][b] += leaving * a2;
          eligible[m][b] = m >= in.first_stage[t]
                               ? untreated
                               : untreated * (in.special[t] + pregnant * in.relative_fertility[t][m][b]);
        }
        Lanes onward = H * in.progression[s][m][b] * untreated;
        x[0][b] = untreated * (1 - H * (dying + in.excess[s][m][b])) - onward + arriving + change +
                  infected * in.at_infection[s][m][b];
        arriving = onward;
      }
    }
    if (art) start_art(y + s, s, t, k, eligible, total(on_art));
  }
}

static inline __attribute__((always_inline)) void
year(Sex *y, int t, const double *r, const Parameters *p, bool art) {
  const int kinds = art ? 4 : 1;
  Ages births = {0};
  if (art) FOR(b, ADULT_BLOCKS) births[b] = y[1].negative[b] + with_hiv(y + 1, b, 4);
  FOR(s, 2) {
    age(y[s].negative, in.survival[t][s], in.survival_over_80[t][s], in.entrants[t][s]);
    FOR(m, STAGES) FOR(u, kinds)
      age(y[s].hiv[m][u], in.survival[t][s], in.survival_over_80[t][s],
          u ? in.entrants_on_art[t][s][m][u - 1] : in.entrants_untreated[t][s][m]);
  }
  if (art) FOR(b, ADULT_BLOCKS)
    births[b] = in.fertility[t][b] * (births[b] + y[1].negative[b] + with_hiv(y + 1, b, 4)) / 2;
  FOR(k, 10) {
    double seed = k == 0 && t - 1 == SEED_YEAR - FIRST_YEAR ? exp(p->log_seed) : 0;
    sub_step(y, t, k, r[10 * (t - 1) + k], seed, p->fertility_factor, births, art);
  }
  FOR(s, 2) FOR(b, BLOCKS) {
    Lanes growth = 1 + in.migrants[t][s][b] / (y[s].negative[b] + with_hiv(y + s, b, kinds) + TINY);
    y[s].negative[b] *= growth;
    FOR(m, STAGES) FOR(u, kinds) y[s].hiv[m][u][b] *= growth;
  }
}

static void transmission_rates(const Parameters *p, double *r) {
  enum { STEPS = 10 * (YEARS - 1), WALK = 10 * (2003 - FIRST_YEAR) - 5 };
  double logistic[STEPS], speed = exp(p->log_r_speed);
  FOR(j, STEPS)
    r[j] = logistic[j] = p->log_r_start - (p->log_r_start - p->log_r_end) /
                                              (1 + exp(speed * (p->r_midpoint - FIRST_YEAR - 0.5 - H * j)));
  const double slopes[] = {p->r_slope_2003, p->r_slope_2008, p->r_slope_2013, p->r_slope_2018};
  r[WALK + 1] = r[WALK];
  for (int j = WALK + 1; j + 1 < STEPS; j++) {
    double walk = fmin(1, H * (j - WALK) / 5.001);
    r[j + 1] = r[j] + (1 - walk) * (logistic[j] - logistic[j - 1]) + walk * H * slopes[(j - WALK) / 50] / sqrt(5);
  }
  FOR(j, STEPS) r[j] = exp(r[j]);
}

static bool history(const double *values, double *answers) {
  const Parameters *p = (const Parameters *)values;
  double r[10 * YEARS];
  transmission_rates(p, r);
  Sex y[2] = {0};
  FOR(s, 2) FOR(b, BLOCKS) y[s].negative[b] = in.population[s][b];
  Ages last_negative, last_positive;
  for (int t = 1; t < YEARS; t++) {
    FOR(b, ADULT_BLOCKS) last_negative[b] = y[1].negative[b], last_positive[b] = with_hiv(y + 1, b, 4);
    if (FIRST_YEAR + t >= in.first_art_year) year(y, t, r, p, true);
    else year(y, t, r, p, false);
  }
  Lanes positive = {0}, negative = {0}, births = {0}, exposed = {0};
  FOR(b, ADULT_BLOCKS) {
    FOR(s, 2) positive += ADULT[b] * with_hiv(y + s, b, 4), negative += ADULT[b] * y[s].negative[b];
    Lanes now = with_hiv(y + 1, b, 4), hiv = now + last_positive[b], others = y[1].negative[b] + last_negative[b];
    Lanes mothers = p->fertility_factor * fertile(y + 1, b, YEARS - 1) / (now + TINY) * hiv;
    Lanes born = in.fertility[YEARS - 1][b] * (hiv + others);
    births += born, exposed += born * mothers / (others + mothers);
  }
  answers[0] = total(positive) / total(positive + negative);
  answers[1] = total(exposed) / total(births);
  return true;
}

int main(int argc, char **argv) {
  workload(argc, argv, (const char *[]){"history", NULL});
  char path[4096];
  snprintf(path, sizeof path, "%s.inputs", argv[1]);
  FILE *file = fopen(path, "rb");
  size_t size = (char *)(&in.infectiousness_on_art + 1) - (char *)&in;
  if (!file || fread(&in, 1, sizeof in, file) != size) refuse("Cannot read", path);
  FOR(a, 35) ADULT[a / LANES][a % LANES] = 1;
  YOUNGEST[0][0] = FIFTY[35 / LANES][35 % LANES] = 1;
  race(history, read_sets(argv[1], NAMES, COUNT(NAMES)), 2, atof(argv[3]));
}
