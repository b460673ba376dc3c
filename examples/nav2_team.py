#!/usr/bin/env python3
"""Drives a Nav2 team through a saved plan under `cordon dispatch`. It was tested on simulated robots only.

    python3 nav2_team.py office.yaml plan.json

Each robot's namespace is its name in the plan, or robot0, robot1 and so on. All must stand at step 0 already.
"""
import json
import math
import queue
import subprocess
import sys
import threading

import rclpy
from geometry_msgs.msg import PoseStamped
from nav2_simple_commander.robot_navigator import BasicNavigator, TaskResult
from nav_msgs.msg import Path

SPACING = 0.05  # Metres between the poses of a path.


def heading(start, end):
    return math.atan2(end["y"] - start["y"], end["x"] - start["x"])


class Robot:
    def __init__(self, namespace, place):
        self.navigator = BasicNavigator(namespace=namespace)
        self.navigator.waitUntilNav2Active()
        self.place = place
        self.released = []  # Waypoints that it may drive to.
        self.run = []  # Those of the task under way.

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
            if not self.navigator.isTaskComplete():
                return []
            run, self.run = self.run, []
            if self.navigator.getResult() != TaskResult.SUCCEEDED:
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
        return [] if self.follow(self.run[-1]) else [{"type": "fail"}]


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
        elif message["type"] != "replan":
            break

    for waypoint in message.get("retreat", []):
        robot = robots[waypoint["robot"]]
        is_accepted = robot.follow(waypoint)
        while is_accepted and not robot.navigator.isTaskComplete():
            pass
        if not is_accepted or robot.navigator.getResult() != TaskResult.SUCCEEDED:
            return f"Robot {waypoint['robot']} could not drive back. Bring the team to step {message['step']}."
    if message["type"] == "stopped":
        return f"Replan with --at {message['step']} --lost {','.join(map(str, message['lost']))}."
    return message.get("message")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
