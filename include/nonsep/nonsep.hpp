// Everything in the library. Start reading at solver.hpp.
#pragma once

#include "nonsep/batch.hpp"
#include "nonsep/check.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/generate.hpp"
#include "nonsep/graph.hpp"
#include "nonsep/io.hpp"
#include "nonsep/message.hpp"
#include "nonsep/network.hpp"
#include "nonsep/network_builder.hpp"
#include "nonsep/paper.hpp"
#include "nonsep/question.hpp"
#include "nonsep/reduction.hpp"
#include "nonsep/report.hpp"
#include "nonsep/solver.hpp"
#include "nonsep/structure.hpp"
#include "nonsep/version.hpp"
