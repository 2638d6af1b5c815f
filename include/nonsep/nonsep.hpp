/// \file
/// Everything in the library. Start reading at solver.hpp.
///
/// Unless a function says otherwise, it takes time in proportion to what it is given and returns,
/// and throws nothing but std::bad_alloc. n counts the vertices, and m the edges.
#pragma once

#include "nonsep/batch.hpp"
#include "nonsep/check.hpp"
#include "nonsep/commands.hpp"
#include "nonsep/confirm.hpp"
#include "nonsep/consequences.hpp"
#include "nonsep/course.hpp"
#include "nonsep/defects.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/explorer.hpp"
#include "nonsep/generate.hpp"
#include "nonsep/graph.hpp"
#include "nonsep/io.hpp"
#include "nonsep/islands.hpp"
#include "nonsep/message.hpp"
#include "nonsep/network.hpp"
#include "nonsep/network_builder.hpp"
#include "nonsep/paper.hpp"
#include "nonsep/question.hpp"
#include "nonsep/rank.hpp"
#include "nonsep/reduction.hpp"
#include "nonsep/report.hpp"
#include "nonsep/rule_options.hpp"
#include "nonsep/rules.hpp"
#include "nonsep/scenario.hpp"
#include "nonsep/solver.hpp"
#include "nonsep/structure.hpp"
#include "nonsep/threads.hpp"
#include "nonsep/version.hpp"
