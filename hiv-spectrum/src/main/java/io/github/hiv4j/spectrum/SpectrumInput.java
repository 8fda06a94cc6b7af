package io.github.hiv4j.spectrum;

/**
 * An array of inputs in a Spectrum file, in the form that the projection uses. Each lists its dimensions in order; they
 * are those of {@link SpectrumStrata}, and "age" means the adult ages. Shares are proportions, never percentages.
 */
public enum SpectrumInput {
    /** People, by sex, all ages and year. The first year is an input, and the later ones are Spectrum's results. */
    POPULATION,
    /** The chance of surviving other causes than HIV from the age before (at 0, from birth), by sex, all ages and year. */
    SURVIVAL,
    /** The chance that those already aged 80 or over survive the year, by sex and year. */
    SURVIVAL_OVER_80,
    /** Net migrants a year, by sex, all ages and year. May be negative. Spectrum splits those under 5 differently. */
    NET_MIGRANTS,
    /** Births a woman a year, by age and year; 0 from age 50. */
    FERTILITY,
    /** Infections a year per person without HIV at the reference ages, by year, as EPP or another source gave them. */
    UNADJUSTED_INCIDENCE,
    /** The same after Spectrum's adjustment to meet EPP's prevalence, by year. The projection uses this. */
    INCIDENCE,
    /** Incidence in women over that in men, by year. */
    INCIDENCE_SEX_RATIO,
    /** Relative incidence, by sex, age and year. */
    INCIDENCE_AGE_RATIO,
    /** The share of new infections that start in each stage, by sex, age and CD4. */
    CD4_AT_INFECTION,
    /** The yearly rate of moving to the next stage, by sex, age and CD4, converted for steps of 0.1 year. */
    PROGRESSION,
    /** The yearly rate of AIDS death off ART, by sex, age and CD4. */
    UNTREATED_MORTALITY,
    /** The yearly rate of AIDS death on ART, by sex, age, CD4 at the start of ART, ART duration and year. */
    ART_MORTALITY,
    /** The yearly rate of excess death from other causes off ART, by sex, age and CD4. */
    UNTREATED_EXCESS_MORTALITY,
    /** The yearly rate of excess death from other causes on ART, by sex, age and CD4. */
    ART_EXCESS_MORTALITY,
    /** Adults on ART on 31 December, by sex and year: people, or a share where {@link #ART_IS_COVERAGE} is 1. */
    ART_TARGET,
    /** 1 where {@link #ART_TARGET} is a share of those in need and 0 where it is people, by sex and year. */
    ART_IS_COVERAGE,
    /** The position, from 0, of the first CD4 stage that is eligible for ART, by year. */
    FIRST_ELIGIBLE_STAGE,
    /** The share of those in earlier stages who are eligible as members of special groups, by year. */
    SPECIAL_GROUPS_ELIGIBLE,
    /** 1 where pregnant women are eligible at any CD4 count and 0 elsewhere, by year. */
    PREGNANT_WOMEN_ELIGIBLE,
    /** The median CD4 count at the start of ART, in cells per microlitre, by year; 0 where it is not given. */
    MEDIAN_CD4_AT_ART_START,
    /** The yearly rate of leaving ART, by year. */
    DROPOUT,
    /** Fertility off ART or in its first six months, relative to that without HIV, by age, CD4 and year; 0 from 50. */
    RELATIVE_FERTILITY,
    /** Fertility after six months on ART, relative to that without HIV, by age; 0 from age 50. */
    RELATIVE_FERTILITY_ON_ART,
    /** People aged 14 with HIV and off ART, by sex, adult CD4 stage and the year in which they are 14. */
    AGE_14_UNTREATED,
    /** People aged 14 on ART, by sex, adult CD4 stage, ART duration and the year in which they are 14. */
    AGE_14_ON_ART,
    /** Those who turn 15 without HIV, before that year's deaths, by sex and the year of turning 15. */
    ENTRANTS_WITHOUT_HIV,
    /** The same with HIV and off ART, by sex, CD4 and year. Up to the first year of adult ART, all with HIV. */
    ENTRANTS_UNTREATED,
    /** The same on ART, by sex, CD4, ART duration and year. None is in a stage before the first eligible one. */
    ENTRANTS_ON_ART
}
