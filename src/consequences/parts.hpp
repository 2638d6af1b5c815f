// The parts of Consequences, each from the one state that the checker has found.
#pragma once

#include "checker/loss.hpp"
#include "network/network_data.hpp"
#include "nonsep/consequences.hpp"

namespace nonsep::detail {

std::vector<Island> find_islands(const NetworkData& network, const Question& question,
                                 const Fallout& fallout);

/// Per vertex: whether it is lost, or else is so for traffic that obeys the turn restrictions.
std::vector<bool> lost_by_turns(const Network& network, const Question& question,
                                const Fallout& fallout);

bool may_need_cautions(const NetworkData& network);
std::vector<Caution> find_cautions(const Network& network, const Question& question,
                                   const Work& work, const Fallout& fallout);

/// For Loss::kept_in_smaller_piece.
void note_kept_piece(const Question& question, std::optional<Vertex> kept,
                     std::vector<Message>& notes);
void note_shut_supplies(const Question& question, const Shutdown& shutdown,
                        std::vector<Message>& notes);

}  // namespace nonsep::detail
