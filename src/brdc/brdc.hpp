#pragma once

#include <brdc/batch.hpp>
#include <brdc/eigenvalues.hpp>
#include <brdc/solver.hpp>
