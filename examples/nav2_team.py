#!/usr/bin/env python3
"""Drives a Nav2 team through a saved plan under `cordon dispatch`. It was tested on simulated robots only.

    python3 nav2_team.py office.yaml plan.json

Each robot's namespace is its name in the plan, or robot0, robot1 and so on. All must be localised, and stand at step 0
as the plan has them, facing their first move. Set the controller's `vx_min` to 0, since a robot that reverses may leave its claim.
"""
import json
import math
import queue
import subprocess
import sys
import threading
import time

import rclpy
from geometry_msgs.msg import PoseStamped
from nav2_simple_commander.robot_navigator import BasicNavigator, TaskResult
from nav_msgs.msg import Path

SPACING = 0.05  # Metres between the poses of a path.
LEAST_TURN = 0.05  # Radians.


def heading(start, end):
    return math.atan2(end["y"] - start["y"], end["x"] - start["x"])


class Robot:
    def __init__(self, namespace, place):
        self.navigator = BasicNavigator(namespace=namespace)
        # With the default localizer, this call would publish the pose (0, 0) to AMCL.
        self.navigator.waitUntilNav2Active(localizer="controller_server")
        self.place, self.yaw = place, place["yaw"]
        self.turning_to = None  # The end of the run that it is turning towards.
        self.released = []  # Waypoints that it may drive to.
        self.run = []  # Those of the task under way.

    def set_off(self, end):
        """A controller would swing out of the claim to turn, so the robot turns on the spot first."""
        turn = math.remainder(heading(self.place, end) - self.yaw, math.tau)
        self.yaw = heading(self.place, end)
        if abs(turn) < LEAST_TURN:
            return self.follow(end)
        self.turning_to = end
        return self.navigator.spin(spin_dist=turn)

    def outcome(self):
        """None while it drives, and then whether it got there."""
        if not self.navigator.isTaskComplete():
            return None
        is_well = self.navigator.getResult() == TaskResult.SUCCEEDED
        end, self.turning_to = self.turning_to, None
        if not (is_well and end):
            return is_well
        return None if self.follow(end) else False

    def follow(self, end):
        """FollowPath keeps to the released cells, where NavigateToPose might plan a way round."""
        start, path = self.place, Path()
        path.header.frame_id = "map"
        path.header.stamp = self.navigator.get_clock().now().to_msg()
        yaw = heading(start, end)
        count = math.ceil(math.hypot(end["x"] - start["x"], end["y"] - start["y"]) / SPACING)
        for i in range(count + 1):
            pose = PoseStamped(header=path.header)
            pose.pose.position.x = start["x"] + (end["x"] - start["x"]) * i / count
            pose.pose.position.y = start["y"] + (end["y"] - start["y"]) * i / count
            pose.pose.orientation.z, pose.pose.orientation.w = math.sin(yaw / 2), math.cos(yaw / 2)
            path.poses.append(pose)
        self.place = end
        return self.navigator.followPath(path)

    def poll(self):
        """Returns its reports, and sets off on all that is released in one straight line."""
        if self.run:
            outcome = self.outcome()
            if outcome is None:
                return []
            run, self.run = self.run, []
            if not outcome:
                return [{"type": "fail"}]
            return [{"type": "arrive", "step": waypoint["step"]} for waypoint in run]
        if not self.released:
            return []
        if self.released[0]["wait"]:
            return [{"type": "arrive", "step": self.released.pop(0)["step"]}]
        yaw = heading(self.place, self.released[0])
        self.run = [self.released.pop(0)]
        while self.released and (self.released[0]["wait"] or math.cos(heading(self.run[-1], self.released[0]) - yaw) > 1 - 1e-9):
            self.run.append(self.released.pop(0))
        return [] if self.set_off(self.run[-1]) else [{"type": "fail"}]


def main(arguments, cordon=("cordon",)):
    rclpy.init()
    dispatcher = subprocess.Popen([*cordon, "dispatch", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    inbox = queue.Queue()

    def listen():
        for line in dispatcher.stdout:
            inbox.put(json.loads(line))
        inbox.put({"type": "error", "message": "The dispatcher has ended."})

    threading.Thread(target=listen, daemon=True).start()
    robots, working = [], {}
    while True:
        try:
            message = inbox.get(timeout=0.001)
        except queue.Empty:
            for number, robot in list(working.items()):
                for report in robot.poll():
                    print(json.dumps({"robot": number, **report}), file=dispatcher.stdin, flush=True)
                    if report["type"] == "fail":
                        del working[number]
            continue
        if message["type"] == "start":
            names = message.get("names") or [f"robot{i}" for i in range(message["robots"])]
            robots = [Robot(name, place) for name, place in zip(names, message["places"])]
            working = dict(enumerate(robots))
        elif message["type"] == "release":
            robots[message["robot"]].released += message["waypoints"]
        elif message["type"] == "sortie":
            time.sleep(message["recharge"])
            print(json.dumps({"type": "go"}), file=dispatcher.stdin, flush=True)
        elif message["type"] != "replan":
            break

    for waypoint in message.get("retreat", []):
        robot = robots[waypoint["robot"]]
        outcome = None if robot.set_off(waypoint) else False
        while outcome is None:
            outcome = robot.outcome()
        if not outcome:
            return f"Robot {waypoint['robot']} could not drive back. Bring the team to step {message['step']}."
    if message["type"] == "stopped":
        return f"Replan with --at {message['step']} --lost {','.join(map(str, message['lost']))}."
    return message.get("message")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
