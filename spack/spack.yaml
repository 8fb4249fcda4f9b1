# Installs this checkout: spack -e spack install
spack:
  repos:
  - spack_repo/brdc
  specs:
  - brdc@develop +openmp
  develop:
    brdc:
      spec: brdc@=develop
      path: ..
  concretizer:
    unify: true
  view: true
