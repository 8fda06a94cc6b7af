evaluate(new File(helpers))

new File(basedir, 'hiv.jar').bytes = new File(commandJar).bytes
assert launch('-jar', 'hiv.jar', 'simulate', 'own.groovy').contains('base,1,prevalence,all,2010,0.16866')
launch('-jar', 'hiv.jar', 'study', 'denmark', '--quick', '--out', 'denmark')
assert new File(basedir, 'denmark/published.csv').readLines().size() > 1
assert new File(basedir, 'denmark/report.html').text.contains('<svg')
true
